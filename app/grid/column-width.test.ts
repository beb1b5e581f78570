import { expect, test } from 'vitest';
import { columnEdges } from './column-width.ts';

const columns = [{ width: 50, isFixed: true }, { width: 200, minWidth: 100 }, { width: 100 }];

test.each([
  ['spare room is shared out', 650, [0, 50, 450, 650]],
  ['text is squeezed to avoid scrolling', 300, [0, 50, 200, 300]],
  ['nothing is squeezed where it would not help', 200, [0, 50, 250, 350]],
])('%s', (_, room, edges) => expect(columnEdges(columns, room)).toEqual(edges));
