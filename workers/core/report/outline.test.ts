import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseJson } from '../data/parse-json.ts';
import { fieldEntries, valueAt } from '../data/record.ts';
import { isRecord, isScalar } from '../data/value.ts';
import { finish } from '../data/work.ts';
import { fold } from './folding.ts';
import { cellPath, cellValue, largestFirst, outlineOf } from './outline.ts';
import { reportLayout, reportRows } from './pages.ts';
import { allRows } from './rows.ts';

const ALL = { depth: Infinity, toggled: [] };
const outline = (value, most = undefined) => finish(outlineOf(value, most));

/** The report as lines of text. */
function drawn(value, settings = undefined, report = outline(value)) {
  const { isFlat, labelTitle, columns } = reportLayout(report, settings);
  const rows = reportRows(report, fold(report.rows, ALL).slice(0, 100), settings);
  const line = (label, cells) => [...(isFlat ? [] : [label]), ...cells].join('|');
  const titles = columns.map(({ group, title }) => (group ? `${group}:${title}` : title));
  return [
    line(labelTitle, titles),
    ...rows.map((row) => line('  '.repeat(row.address.length - 1) + row.label, row.cells)),
  ];
}

describe('shapes', () => {
  test('a flat list is a grid, with its columns in the order read', () => {
    expect(drawn(parseJson('[{"name":"a","2024":1200,"__proto__":true},{"name":"b","at":{"x":0.5}}]'))).toEqual([
      'name|2024|__proto__|at:x',
      'a|1,200|true|',
      'b|||0.5',
    ]);
  });

  test('a subtotal stands over the figures that it adds up, whatever its name', () => {
    const value = [
      {
        name: 'Jane',
        cities: [
          { city: 'Oslo', sales: 34 },
          { city: 'Rome', sales: 21 },
        ],
        sum: 55,
      },
      { name: null, cities: [{ city: 'Oslo', sales: 2 }], sum: 2 },
    ];
    expect(drawn(value)).toEqual([
      'name / city|sales / sum',
      'Jane|55',
      '  Oslo|34',
      '  Rome|21',
      '(empty)|2',
      '  Oslo|2',
    ]);
  });

  test('a pivot of pivots is a cross table', () => {
    expect(drawn(parseJson('{"Oslo":{"2024":1},"Rome":{"2023":2,"2024":3}}'))).toEqual([
      '|2023|2024',
      'Oslo||1',
      'Rome|2|3',
    ]);
  });

  test('a record round a list is its total', () => {
    expect(
      drawn({
        n: 3,
        rows: [
          { k: 'a', n: 1 },
          { k: 'b', n: 2 },
        ],
      }),
    ).toEqual(['k|n', 'Total|3', '  a|1', '  b|2']);
  });

  test('documents are named by a field that tells them apart, and their columns come before those of the wrapper', () => {
    const features = Array.from({ length: 60 }, (_, i) => ({ type: 'Feature', place: `p${i}`, depth: 1.5 }));
    expect(drawn({ status: 200, features }).slice(0, 3)).toEqual([
      'place|type|depth|status',
      'Total|||200',
      '  p0|Feature|1.5|',
    ]);
  });

  test('several lists in one record get headings', () => {
    expect(drawn([{ who: 'a', cats: [{ cat: 'x' }], dogs: [{ dog: 'y' }] }]).slice(1)).toEqual([
      'a',
      '  cats',
      '    x',
      '  dogs',
      '    y',
    ]);
  });

  test.each([
    [5, ['value', '5']],
    [[], ['']],
    [{ a: 1, b: 'x' }, ['|value', 'a|1', 'b|x']],
  ])('%j', (value, lines) => {
    expect(drawn(value)).toEqual(lines);
  });

  test('a hierarchy as deep as a document may be', () => {
    let node = { id: 'leaf', below: [] };
    for (let i = 0; i < 499; i++) node = { id: `n${i}`, below: [node] };
    expect(fold(outline([node]).rows, ALL).slice(499, 500)[0].node.item.id).toBe('leaf');
  });

  test('no value is left out, and each cell knows its place', () => {
    const { json } = fc.letrec((tie) => ({
      json: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom(null, 1, 2.5, 'x', true),
        fc.array(tie('json'), { maxLength: 3 }),
        fc.dictionary(fc.constantFrom('a', 'b', 'c', '7'), tie('json'), { noNullPrototype: true }),
      ),
    }));
    const leaves = (value, path = []) =>
      isScalar(value)
        ? value === null
          ? []
          : [path]
        : (isRecord(value) ? fieldEntries(value) : [...value.entries()]).flatMap(([key, part]) =>
            leaves(part, [...path, key]),
          );
    fc.assert(
      fc.property(json, (value) => {
        const report = outline(value);
        const shown = new Set();
        for (const { row } of allRows(report.rows)) {
          if (report.labels.has(row.level)) shown.add(JSON.stringify(cellPath(report, row)));
          for (const column of report.columns.filter((column) => cellValue(row, column) !== undefined)) {
            expect(valueAt(value, cellPath(report, row, column))).toBe(cellValue(row, column));
            shown.add(JSON.stringify(cellPath(report, row, column)));
          }
        }
        const isShown = (path) =>
          shown.has(JSON.stringify(path)) ||
          (typeof path.at(-1) === 'number' && shown.has(JSON.stringify(path.slice(0, -1))));
        expect(leaves(value).filter((path) => !isShown(path))).toEqual([]);
      }),
      { numRuns: 600 },
    );
  });
});

describe('formats', () => {
  const row = { id: 12345, year: 2024, cost: 1234.005, share: 0.618, tiny: 0.00001, big: 12345678901234567890n };

  test('automatic ones suit the column', () => {
    expect(drawn([row])[1]).toBe('12345|2024|1,234.005|61.8%|0.00001|12,345,678,901,234,567,890');
  });

  test('chosen ones round as the figure is written', () => {
    const formats = {
      cost: { style: 'currency', symbol: 'CHF' },
      share: { style: 'percent', decimals: 0 },
      big: { style: 'plain' },
    };
    expect(drawn([row, { cost: -0.001 }, { cost: -2 }], { formats }).slice(1)).toEqual([
      '12345|2024|CHF 1,234.01|62%|0.00001|12345678901234567890',
      '||CHF 0.00|||',
      '||-CHF 2.00|||',
    ]);
  });

  test('the columns of a cross table share one, also those that come later', () => {
    const value = [{ k: 'a', n: 3, by: { x: 1, y: 2 } }];
    expect(outline(value).columns.map(({ sharedKey, isPivoted }) => isPivoted && sharedKey)).toEqual([
      false,
      false,
      'by.*',
      'by.*',
    ]);
    expect(drawn(value, { formats: { 'by.*': { style: 'currency', decimals: 0 } } })[1]).toBe('a|3|$1|$2');
  });
});

describe('large results', () => {
  test('a first look reads a sample, and says so', () => {
    let reads = 0;
    const rows = Array.from({ length: 50_000 }, (_, i) => (i === 7 ? { i, rare: 1 } : { i }));
    const watched = new Proxy(rows, { get: (target, key) => (reads++, target[key]) });
    const first = outline(watched, 100);
    const lines = fold(first.rows, ALL);
    expect([first.isComplete, lines.count, lines.slice(49_999, 50_000)[0].node.item]).toEqual([
      false,
      50_000,
      { i: 49_999 },
    ]);
    expect(reads).toBeLessThan(1000);
    expect(outline(rows).columns.map(({ key }) => key)).toEqual(['i', 'rare']);
  });

  test('rows can be ranked by a column', () => {
    const value = [{ n: 1 }, { n: null }, { n: 5 }];
    expect(drawn(value, undefined, largestFirst(outline(value), 'n'))).toEqual(['n', '5', '1', '']);
  });
});
