import { describe, expect, test, vi } from 'vitest';
import { completionsAfter } from './completions.ts';
import { rangeOfProblem, readSpecText } from './spec-text.ts';

vi.mock('../engine/client.ts', () => import('../testing/client.ts'));

describe('completion', () => {
  const fields = [
    { name: 'Unit Price', type: 'number' },
    { name: 'my lines', type: 'list', fields: [{ name: 'qty', type: 'number' }] },
  ];
  const offered = (text) => completionsAfter(text, fields).items.map(({ insert }) => insert);

  test('offers fields, quoted where they must be, and then functions', () => {
    expect(offered('1 + un').slice(0, 2)).toEqual(['`Unit Price`', '`my lines`']);
    expect(offered('1 + un')).toContain('sum');
    expect(completionsAfter('1 + un', fields).from).toBe(4);
    expect(completionsAfter('1 + `Unit P', fields).from).toBe(4);
  });

  test('goes inside records and lists', () => {
    expect(offered('sum(`my lines`.')).toEqual(['qty']);
    expect(offered('`my lines`[0].q')).toEqual(['qty']);
  });

  test('offers nothing inside text', () => {
    expect(offered('a = "un')).toEqual([]);
  });
});

describe('a fault in the spec is marked where it stands', () => {
  const marked = async (steps) => {
    const text = `{"espalier": 1, "inputs": {"d": {}},\n "flows": [{"name": "r", "from": "d", "steps": [${steps}]}]}`;
    return text.slice(...rangeOfProblem(text, (await readSpecText(text)).problems[0]));
  };

  test.each([
    ['{"op": "sortt"}', '"sortt"'],
    ['{"op": "sort"}, {"op": "filter", "expr": "a >"}', '"a >"'],
    ['{"op": "limit"}', '"limit"'],
    ['{"op": "sort"} ?', '?'],
  ])('%s', async (steps, place) => {
    expect(await marked(steps)).toBe(place);
  });
});
