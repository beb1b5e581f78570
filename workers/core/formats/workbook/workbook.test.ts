import * as SheetJS from '@e965/xlsx';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { cells, dataOf, read, refusal, xlsx } from '../testing/files.ts';
import { tableSheet } from './sheet.ts';
import { writeWorkbook } from './write-workbook.ts';

const styled = (style, value) => `<c s="${style}"><v>${value}</v></c>`;

describe('reading .xlsx', () => {
  test('a title, merged cells and other sheets', async () => {
    const merges = '<mergeCells><mergeCell ref="A1:B1"/><mergeCell ref="A4:A5"/></mergeCells>';
    const stock = cells(['Stock'], [], ['depot', 'n'], ['North', 1], [null, 2]) + merges;
    const book = xlsx({ Empty: cells(), hidden: cells(['x'], [1]), Stock: stock, Notes: cells(['note'], ['hi']) });
    const { data, detected, said } = await read(book, 'xlsx');
    expect(data).toEqual([
      { depot: 'North', n: 1 },
      { depot: 'North', n: 2 },
    ]);
    expect(detected).toEqual({ format: 'xlsx', sheet: 'Stock', headerRow: 3 });
    expect(said).toContain('"Notes"');
    expect(await read(book, 'xlsx', { sheet: 'notes' })).toMatchObject({ data: [{ note: 'hi' }], warnings: [] });
    expect(await refusal(book, 'xlsx', { columns: { depot: 'number' } })).toContain('data.xlsx, row 4: ');
    expect(await refusal(book, 'xlsx', { sheet: 'Stok' })).toContain('Did you mean "Stock"?');
  });

  test.each([
    ['dd/mm/yyyy', 45352, '2024-03-01'],
    ['dd/mm/yyyy', 59, '1900-02-28'],
    ['yyyy-mm-dd hh:mm', 45352, '2024-03-01'],
    ['[$-409]d-mmm-yy h:mm:ss.000 AM/PM;@', 45353.354168, '2024-03-02T08:30:00.115'],
    ['h:mm', 0.5, '12:00:00'],
    ['[h]:mm', 1.5, '36:00:00'],
    ['00000', 42, '00042'],
    ['"A-"000\\-00', 1234, 'A-012-34'],
    ['#,##0.00 "days"', 1234.567, 1234.567],
    ['[Red]0.0%', 0.125, 0.125],
    ['0.00E+00', 5, 5],
    ['"TRUE";"TRUE";"FALSE"', 0, false],
    ['General', '9007199254740993', 9007199254740993n],
  ])('the format %s', async (code, stored, value) => {
    expect(await dataOf(xlsx({ S: cells(['x'], [styled(1, stored)]) }, { formats: [code] }), 'xlsx')).toEqual([
      { x: value },
    ]);
  });

  test('cells read the same in their commonest spelling, and are not found in comments', async () => {
    const rows = Array.from({ length: 1500 }, (_, i) => i + 2).map(
      (r) =>
        `<row r="${r}"><c r="A${r}" t="s"><v>${r % 2}</v></c><c r="B${r}" s="1"/><c r="C${r}" s="1"><v>${45000 + r}</v></c>` +
        `<c t="inlineStr"><is><t>${r}&amp;</t></is></c><c r="AA${r}" t="inlineStr"><is><t>é_x000D_${r}</t></is></c>` +
        `<c r="AB${r}"><v>${[-r / 100, r / 7, '1E-7', '-0', ''][r % 5]}</v></c></row>`,
    );
    const sheet = `<sheetData>${rows.join('')}</sheetData>`;
    const parts = { formats: ['d/m/y'], strings: ['<t>a</t>', '<t>&lt;</t>'] };
    const dataIn = (markup) => dataOf(xlsx({ S: markup }, parts), 'xlsx', { headerRow: 0 });
    const data = await dataIn(sheet);
    expect(data[1]).toEqual({ column_1: '<', column_3: '2023-03-18', column_4: '3&', column_27: 'é\r3', column_28: 0 });
    expect(await dataIn(`<!-- <c r="E2"><v>1</v></c> -->${sheet}`)).toEqual(data);
  });

  test('the 1904 date system', async () => {
    const book = xlsx({ S: cells(['x'], [styled(1, 43830)]) }, { formats: ['d/m/y'], properties: 'date1904="1"' });
    expect(await dataOf(book, 'xlsx')).toEqual([{ x: '2024-01-01' }]);
  });

  test('formulas, errors, rich text and numbers kept as text', async () => {
    const sheet = cells(
      ['a', 'b', 'c', 'd'],
      ['<c><f>1+1</f><v>2</v></c>', '<c t="s"><v>0</v></c>', '1,200.50', '<c t="e"><v>#N/A</v></c>'],
      ['<c><f>1+2</f></c>', '<c t="str"><f>""</f><v/></c>', 3, '<c t="b"><v>1</v></c>'],
    );
    const strings = ['<r><t>東</t></r><r><t>京_x000D_</t></r><rPh><t>トウキョウ</t></rPh>'];
    const { data, said } = await read(xlsx({ S: sheet }, { strings }), 'xlsx');
    expect(data).toEqual([
      { a: 2, b: '東京\r', c: 1200.5, d: null },
      { a: null, b: null, c: 3, d: true },
    ]);
    expect(said).toContain('The formula in A3 has no stored result');
  });
});

describe('reading other workbooks', () => {
  const sheet = SheetJS.utils.aoa_to_sheet([
    ['Stock'],
    [],
    ['town', 'day', 'bin'],
    ['Łódź', { t: 'n', v: 45352.5, z: 'yyyy/mm/dd" "hh:mm' }, 1.5],
  ]);
  test.each(['xls', 'xlsb', 'ods', 'xlml', 'xlsx'])('%s', async (bookType) => {
    const bytes = SheetJS.write(SheetJS.utils.book_new(sheet, 'S'), { bookType, type: 'buffer' });
    expect(await dataOf(bytes, 'xls')).toEqual([{ town: 'Łódź', day: '2024-03-01T12:00:00', bin: 1.5 }]);
  });

  test('a web page saved as .xls', async () => {
    const page = '<html><table><tr><th>bin</th><th>n</th></tr><tr><td>007</td><td>1.234,5</td></tr></table></html>';
    expect(await dataOf(page, 'xls')).toEqual([{ bin: '007', n: 1234.5 }]);
  });

  test('a formula in an .xls file gives its stored result, even if the formula is damaged', async () => {
    const book = SheetJS.utils.book_new(SheetJS.utils.aoa_to_sheet([['n'], [1.5]]), 'S');
    const container = SheetJS.CFB.read(SheetJS.write(book, { bookType: 'xls', type: 'buffer' }), { type: 'buffer' });
    const records = Buffer.from(SheetJS.CFB.find(container, 'Workbook').content);
    const at = records.indexOf(Buffer.from('03020e00', 'hex'));
    // The Number record becomes a Formula record, whose one token is longer than the formula says.
    const formula = [
      Buffer.from('06001900', 'hex'),
      records.subarray(at + 4, at + 18),
      Buffer.from('00000000000001001e0100', 'hex'),
    ];
    SheetJS.CFB.utils.cfb_add(
      container,
      'Workbook',
      Buffer.concat([records.subarray(0, at), ...formula, records.subarray(at + 18)]),
    );
    expect(await dataOf(SheetJS.CFB.write(container, { type: 'buffer' }), 'xls')).toEqual([{ n: 1.5 }]);
  });

  test('an .xls file whose parts run in a circle is refused', async () => {
    const bytes = SheetJS.write(SheetJS.utils.book_new(sheet, 'S'), { bookType: 'xls', type: 'buffer' });
    const directory = (bytes.readInt32LE(48) + 1) * 512;
    bytes.writeInt32LE(1, directory + 128 + 72);
    expect(await refusal(bytes, 'xls')).toContain('damaged');
  });

  test('a protected workbook says so', async () => {
    const container = SheetJS.CFB.utils.cfb_new();
    for (const name of ['/EncryptionInfo', '/EncryptedPackage'])
      SheetJS.CFB.utils.cfb_add(container, name, Buffer.alloc(64, 4));
    expect(await refusal(SheetJS.CFB.write(container, { type: 'buffer' }), 'xlsx')).toContain(
      'protected by a password',
    );
  });
});

describe('writing', () => {
  const write = (sheets, warnings = []) => writeWorkbook(sheets, { warn: (problem) => warnings.push(problem) });

  test('another reader finds typed cells, and no formula', () => {
    const row = ['=1+1', 1.5, true, 1234567890123456, '2024-03-01', [1]];
    const [, stored] = SheetJS.read(write([tableSheet('S', [...'abcdef'], [row])]), { dense: true, cellNF: true })
      .Sheets.S['!data'];
    expect(stored.map(({ t, v, f }) => [t, v, f])).toEqual(
      [
        ['s', '=1+1'],
        ['n', 1.5],
        ['b', true],
        ['s', '1234567890123456'],
        ['n', 45352],
        ['s', '[1]'],
      ].map((cell) => [...cell, undefined]),
    );
    expect(stored[4].w).toBe('2024-03-01');
  });

  test('the header is frozen and bold, widths fit, and rows have levels', () => {
    const sheet = tableSheet('S', ['a', 'b'], [['x'.repeat(30), 1]]);
    const files = unzipSync(write([{ ...sheet, rows: [...sheet.rows, { cells: [1], level: 9 }] }]));
    const markup = strFromU8(files['xl/worksheets/sheet1.xml']);
    expect(markup).toMatch(/ySplit="1".*state="frozen".*width="34".*width="8".*<row r="3" outlineLevel="7"/);
    expect(strFromU8(files['xl/styles.xml'])).toContain('<b/>');
  });

  test('sheets get names that a workbook takes', () => {
    const warnings = [];
    const sheets = ['a/b', 'Id', 'id', 'x'.repeat(40), 'x'.repeat(41), 'history'].map((name) => ({ name, rows: [] }));
    expect(SheetJS.read(write(sheets, warnings)).SheetNames).toEqual([
      'a_b',
      'Id',
      'id_2',
      'x'.repeat(31),
      `${'x'.repeat(29)}_2`,
      'history_2',
    ]);
    expect(warnings).toHaveLength(5);
  });

  test('text that no cell can hold is refused, not cut', () => {
    expect(() => write([tableSheet('S', ['a'], [['x'.repeat(40_000)]])])).toThrow('32,767 characters in A2');
  });
});
