import * as XLSX from '@e965/xlsx';
import { parseHTML } from 'linkedom/worker';
import { describe, expect, test } from 'vitest';
import { readData } from '../read.ts';
import { writeData } from '../write.ts';

const HOSTILE = '<img src=x onerror="alert(1)">';
const nested = [
  {
    name: '=1+1',
    cost: 1250.5,
    items: [
      { item: HOSTILE, cost: 1000, share: 0.8 },
      { item: 'b', cost: 250.5, share: 0.2 },
    ],
  },
  { name: 'Bo', cost: 3, items: [{ item: 'b', cost: 3, share: 1 }] },
];
const report = { formats: { cost: { style: 'currency', symbol: '€' } } };
const write = async (data, format, options = {}) => (await writeData({ kind: 'value', data }, format, options)).output;

describe('the workbook', () => {
  async function sheetOf(data, options = {}) {
    const book = XLSX.read(await write(data, 'xlsx', options), { cellStyles: true, cellNF: true });
    return { ...book.Sheets[book.SheetNames[0]], name: book.SheetNames[0] };
  }

  test('is an outline whose figures are numbers with formats', async () => {
    const sheet = await sheetOf(nested, { title: 'Costs: Q1', report });
    expect(XLSX.utils.sheet_to_json(sheet, { header: 1, raw: false }).slice(0, 3)).toEqual([
      ['name / item', 'cost', 'share'],
      ['=1+1', '€1,250.50'],
      [HOSTILE, '€1,000.00', '80.0%'],
    ]);
    expect([1, 2, 3, 4, 5].map((row) => sheet['!rows'][row]?.level ?? 0)).toEqual([0, 1, 1, 0, 1]);
    expect([sheet.name, sheet.B2.v, sheet.A2.t, sheet.A2.f]).toEqual(['Costs_ Q1', 1250.5, 's', undefined]);
  });

  test('heads a cross table with a merged cell', async () => {
    const sheet = await sheetOf([{ k: 'a', by: { x: 1, y: 2 } }]);
    expect([sheet.B1.v, sheet.C2.v, sheet['!merges'].map(XLSX.utils.encode_range)]).toEqual(['by', 'y', ['B1:C1']]);
  });

  test('of a flat list reads back as it went in', async () => {
    const rows = [
      { code: '007', day: '2024-02-29', n: 1 / 3, ok: true },
      { code: '=A1', day: null, n: 1200, ok: false },
    ];
    expect((await readData(await write(rows, 'xlsx'), { fileName: 'a.xlsx' })).dataset.data).toEqual(rows);
  });
});

describe('the page', () => {
  const pageOf = async (data, options = {}) => parseHTML(await write(data, 'html', options)).document;

  test('has the title, the chart and the formatted outline', async () => {
    const page = await pageOf(nested, { title: 'Costs & more', report });
    const rows = [...page.querySelectorAll('tr')].map((row) => [...row.children].map((cell) => cell.textContent));
    expect(rows.slice(0, 3)).toEqual([
      ['name / item', 'cost', 'share'],
      ['=1+1', '€1,250.50', ''],
      [HOSTILE, '€1,000.00', '80.0%'],
    ]);
    expect([page.querySelector('h1').textContent, page.querySelectorAll('svg [data-point]').length]).toEqual([
      'Costs & more',
      3,
    ]);
  });

  test('runs and loads nothing, whatever the data holds', async () => {
    const page = await pageOf(
      [
        { [HOSTILE]: HOSTILE, n: 1 },
        { [HOSTILE]: '</svg><script>', n: 2 },
      ],
      {
        title: `</title>${HOSTILE}`,
        report: { formats: { n: { style: 'currency', symbol: '<img ' } } },
      },
    );
    expect(page.querySelectorAll('svg')).toHaveLength(1);
    expect(page.querySelectorAll('img, script, link, [src], [href], [onerror]')).toHaveLength(0);
  });

  test('leaves the chart out on request', async () => {
    expect((await pageOf(nested, { report: { chart: { type: 'none' } } })).querySelector('svg')).toBeNull();
  });

  test('turns the paper for a wide table', async () => {
    const wide = [Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`column ${i}`, 1e6]))];
    expect([await write(wide, 'html'), await write(nested, 'html')].map((page) => page.includes('landscape'))).toEqual([
      true,
      false,
    ]);
  });
});
