import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cells, dataOf, read, xlsx } from '../testing/files.ts';

const SKIP = { totals: 'skip' };
const csv = (...lines) => lines.join('\n');

describe('random sheets', () => {
  const cents = fc.integer({ min: 0, max: 2 ** 30 }).map((seed) => ((seed * 48_271) % 9_999_991) - 1_000_000);
  const shop = fc.constantFrom('Ayr', 'Oban', 'Rye', 'Total Wine', 'Summa Ltd', 'Gesamt AG');
  const item = fc.record({ shop, units: fc.integer({ min: 1, max: 9 }), net: cents });
  const word = fc.constantFrom('Total', 'Subtotal', 'SUMME', 'Sous-total', 'Totaal', 'Razem', 'Итого', '小計');
  const labels = fc.oneof(
    word.map((text) => (group) => [group, text]),
    word.map((text) => (group) => [`${group} ${text}`, '']),
    word.map((text) => (group) => [`${text} ${group}`, '']),
    word.map((text) => () => ['', `** ${text} (EUR):`]),
    fc.constant(() => ['', '']),
  );
  const sheet = fc.record({
    groups: fc.array(fc.array(item, { minLength: 2, maxLength: 5 }), { minLength: 2, maxLength: 5 }),
    subtotals: fc.constantFrom('none', 'above', 'below'),
    grand: fc.constantFrom('none', 'above', 'below'),
    subtotalLabels: labels,
    grandLabels: labels,
    kind: fc.constantFrom('comma', 'semicolon', 'workbook'),
  });

  function fileOf(rows, kind) {
    const all = [['Region', 'Shop', 'Units', 'Net'], ...rows];
    if (kind === 'workbook')
      return [xlsx({ Sales: cells(...all.map((row) => row.map((cell) => cell || null))) }), 'xlsx'];
    const text = (cell) => (kind === 'semicolon' && typeof cell === 'number' ? String(cell).replace('.', ',') : cell);
    return [csv(...all.map((row) => row.map(text).join(kind === 'comma' ? ',' : ';'))), 'csv'];
  }

  test('skipping gives the sheet without its totals, and a sheet without any is left whole', async () => {
    const holds = async ({ groups: drawn, subtotals, grand, subtotalLabels, grandLabels, kind }) => {
      // Equal amounts would make sums that really are ambiguous.
      const groups = drawn.map((items, g) =>
        items.map((each, i) => ({ ...each, net: each.net + 7 ** (i + 1) + 1009 * g * g })),
      );
      const sum = (items, key) => items.reduce((total, each) => total + each[key], 0);
      const around = (rows, where, names, items) => {
        const total = [...names, sum(items, 'units'), sum(items, 'net') / 100];
        return where === 'none' ? rows : where === 'above' ? [total, ...rows] : [...rows, total];
      };
      const plain = groups.map((items, g) =>
        items.map(({ shop, units, net }) => [`Area ${g}`, shop, units, net / 100]),
      );
      const body = plain.flatMap((rows, g) => around(rows, subtotals, subtotalLabels(`Area ${g}`), groups[g]));
      const rows = around(body, grand, grandLabels('2024'), groups.flat());

      const wanted = await dataOf(...fileOf(plain.flat(), kind), { totals: 'keep' });
      expect(await read(...fileOf(rows, kind), SKIP)).toMatchObject({ data: wanted, warnings: [] });
      expect(await read(...fileOf(plain.flat(), kind), SKIP)).toMatchObject({ data: wanted, warnings: [] });
      const { totalRow } = await read(...fileOf(rows, kind));
      expect(totalRow?.count ?? 0).toBe(rows.length - wanted.length);
    };
    await fc.assert(fc.asyncProperty(sheet, holds), { numRuns: 150 * Number(process.env.RUNS ?? 1) });
  });
});

test.each([
  [
    'three levels',
    ['a,1', 'b,2', 'Subtotal,3', 'c,4', 'Subtotal,4', 'East total,7', 'd,8', 'West total,8', 'Total,15'],
    15,
  ],
  ['a charge after a subtotal', ['a,10', 'b,20', 'Subtotal,30', 'Freight,6', 'Total,36'], 36],
  ['rows shown rounded', ['a,100.25', 'b,200.25', 'c,300.25', 'Total March,600.76'], 600.75],
  ['formatted amounts', ['a,"$1,000.50"', 'b,($0.50)', 'TOTAL (USD),"$1,000.00"'], 1000],
  ['a single row', ['a,10', 'Total March,10'], 10],
  ['a row that equals the two above', ['a,10', 'b,20', 'c,30'], 60],
  ['a customer who once adds up', ['a,1', 'b,2', 'Total Wine,3', 'c,5', 'Total Wine,9', 'Total Wine,4', 'd,1'], 25],
  ['a customer who equals the two above', ['a,100', 'b,200', 'Total Wine,300', 'c,50'], 650],
  ['a row with no name that does', ['a,100', 'b,200', ',300', 'c,50', 'd,70'], 720],
  ['a lone subtotal of more rows', ['a,100', 'b,200', 'c,5', 'Total March,305', 'd,50'], 355],
  ['labels that are not repeated', ['a,10', ',20', ',30', 'b,5', ',7'], 72],
])('%s', async (_, lines, sum) => {
  const { data, warnings } = await read(csv('k,v', ...lines), 'csv', SKIP);
  expect([data.reduce((total, { v }) => total + v, 0), warnings]).toEqual([sum, []]);
});

test('a rollup, whose subtotals only lack the last label', async () => {
  const text = csv('area,shop,v', 'N,a,10', 'N,b,20', 'N,,30', 'S,c,5', 'S,d,6', 'S,,11', ',,41');
  expect((await dataOf(text, 'csv', SKIP)).map(({ shop }) => shop)).toEqual(['a', 'b', 'c', 'd']);
});

test('a SUM formula marks a total under any name', async () => {
  const rows = cells(['k', 'v'], ['a', 100], ['b', 200], ['Norway', '<c><f>SUM(B2:B3)</f><v>300</v></c>']);
  expect(await dataOf(xlsx({ Sales: rows }), 'xlsx', SKIP)).toHaveLength(2);
});

test('a total that does not add up is kept, and never in silence', async () => {
  for (const options of [{}, SKIP]) {
    const { data, said } = await read(csv('k,v', 'a,10', 'b,20', 'Total,99'), 'csv', options);
    expect([data.length, said]).toEqual([3, expect.stringContaining('not the sums')]);
  }
});

test('a total on top that does not add up gets a note', async () => {
  const { data, warnings } = await read(csv('k,v', 'Total,99', 'a,10', 'b,20'), 'csv');
  expect(data).toHaveLength(3);
  expect(warnings).toMatchObject([{ severity: 'note', message: expect.stringContaining('not the sums') }]);
});

test('older specs keep their meaning', async () => {
  const text = csv('k,v', 'a,10', 'b,20', 'Total,30');
  expect(await read(text, 'csv', { footerRows: 0 })).toMatchObject({ data: { length: 3 }, warnings: [] });
  expect(await read(text, 'csv', { footerRows: 1 })).toMatchObject({ data: { length: 2 }, warnings: [] });
});

test('a last "Total March" that is a little off is pointed out, and a last customer of ordinary size is not', async () => {
  const said = async (last) =>
    (await read(csv('Shop,Net', 'Ayr,120', 'Oban,340', 'Rye,95', 'Wick,210', last), 'csv', SKIP)).said;
  expect(await said('Total March,790')).toContain('"Total March" looks like a total');
  expect(await said('Total Wine,300')).not.toContain('looks like a total');
  expect(await said('Total Wine,600')).not.toContain('looks like a total');
  const shops = Array.from({ length: 10 }, (_, n) => `Shop ${n},${100 + n}`);
  expect((await read(csv('Shop,Net', ...shops, 'Total March,850'), 'csv', SKIP)).said).toContain('looks like a total');
});
