import { expect, test } from 'vitest';
import { linkedPath } from './linked-field.ts';

const name = { name: 'Name', type: 'text' };
const link = (field, ...fields) => ({ name: field, type: 'record', fields: [name, ...fields] });
const line = [name, link('Track', link('Album', link('Genre')), link('Genre')), link('Boss_Employee')];

test.each([
  [
    ['Genre', 'Name'],
    ['Track', 'Genre', 'Name'],
  ],
  [
    ['Employee', 'Name'],
    ['Boss_Employee', 'Name'],
  ],
  [['Playlist', 'Name'], undefined],
])('%j is found at %j, never in a namesake of another table', (dragged, path) =>
  expect(linkedPath(line, dragged)).toEqual(path),
);
