import { expect, test } from 'vitest';
import { withContract } from '../../export/contract.ts';
import { dataOf, read, refusal, written } from '../testing/files.ts';

test('a path has one shape and one type everywhere', async () => {
  const text = '<r><o id="1"><p cur="€">1.5</p><z>007</z></o><o id="2"><p>2</p><p/><z>7</z></o></r>';
  const { data, detected } = await read(text, 'xml');
  expect(data.r.o).toEqual([
    { '@id': 1, p: [{ '@cur': '€', '#text': 1.5 }], z: '007' },
    { '@id': 2, p: [{ '#text': 2 }, null], z: '7' },
  ]);
  expect(detected.lists).toEqual(['r.o', 'r.o.p']);
});

test('lists and declared paths fix what one file leaves open', async () => {
  const options = { lists: ['r.o'], columns: { 'r.o.zip': 'text' } };
  expect(await dataOf('<R><O><ZIP>1</ZIP></O></R>', 'xml', options)).toEqual({ r: { o: [{ zip: '1' }] } });
  expect(await refusal('<r><o/></r>', 'xml', options)).toContain('"r.o.zip" is missing');
});

test('prefixes, CDATA, entities and odd names', async () => {
  const text =
    '\n<?xml version="1.0"?><!DOCTYPE r [<!ENTITY co "A &amp; B">]><x:r><__proto__>&co;<![CDATA[<]]></__proto__><n xsi:nil="true"/></x:r>';
  expect(Object.entries((await dataOf(text, 'xml'))['x:r'])).toEqual([
    ['__proto__', 'A & B<'],
    ['n', null],
  ]);
});

test('the declared encoding is obeyed', async () => {
  const bytes = Buffer.from('<?xml version="1.0" encoding="ISO-8859-2"?><t>\xa3</t>', 'latin1');
  expect(await dataOf(bytes, 'xml')).toEqual({ t: 'Ł' });
});

test('faults give their place, and nothing outside the file is loaded', async () => {
  expect(await refusal('<r>\n<a></b></r>', 'xml')).toMatch(/line 2, column \d+: This is not valid XML/);
  expect(await refusal('<r><a>1</a><a>', 'xml')).toContain('cut short');
  expect(await refusal('<!DOCTYPE r [<!ENTITY e SYSTEM "other.txt">]><r>&e;</r>', 'xml')).toContain('never loaded');
});

test('writing', async () => {
  expect(await written([{ '@id': 1, 'a b': ['<', null] }], 'xml')).toBe(
    '<?xml version="1.0" encoding="UTF-8"?>\n<data>\n  <item id="1">\n    <a_x0020_b>&lt;</a_x0020_b>\n    <a_x0020_b/>\n  </item>\n</data>\n',
  );
  await expect(written(['\x01'], 'xml')).rejects.toThrow('control character');
});

test('an exported spec keeps the lists and types that it relies on', async () => {
  const sample = await read('<r><o><zip>007</zip><x>1</x></o><o><zip>1</zip></o><other>1</other></r>', 'xml');
  const spec = {
    espalier: 1,
    inputs: { data: {} },
    flows: [{ name: 'f', from: 'data', steps: [{ op: 'apply', expr: 'r.o' }] }],
  };
  const options = withContract(spec, new Map([['data', { dataset: sample.dataset, findings: sample }]])).inputs.data;
  expect(options).toEqual({ lists: ['r.o'], columns: { 'r.o.zip': 'text' } });
  expect(await dataOf('<r><o><zip>1</zip></o></r>', 'xml', options)).toEqual({ r: { o: [{ zip: '1' }] } });
  expect((await read('<r><line/></r>', 'xml', { lists: ['r.lines', 'r.absent'] })).said).toMatch(
    /^[^\n]*Did you mean "r.line"\?$/,
  );
});
