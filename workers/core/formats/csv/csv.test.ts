import { describe, expect, test } from 'vitest';
import { fieldNames } from '../../data/record.ts';
import { writeData } from '../write.ts';
import { dataOf, read, refusal, written } from '../testing/files.ts';

const column = async (cells, options) => {
  const reading = await read(['id\tx', ...cells.map((cell, i) => `${i}\t${cell}`)].join('\n'), 'csv', options);
  return { ...reading, values: reading.data.map((row) => row.x) };
};

describe('layout', () => {
  const rows = [
    { town: 'Oslo', visits: 3 },
    { town: 'Bergen', visits: 4 },
  ];
  test.each([
    ['plain', 'town,visits\nOslo,3\nBergen,4\n'],
    ['mixed line ends', 'town,visits\r\nOslo,3\nBergen,4\r'],
    ['semicolons', 'town;visits\nOslo;3\nBergen;4'],
    ['bars', 'town|visits\nOslo|3\nBergen|4'],
    ['a sep line', 'sep=;\ntown;visits\nOslo;3\nBergen;4'],
    ['a title with a comma', 'Visits, spring\n\ntown;visits\nOslo;3\nBergen;4'],
    ['empty rows and columns', ',,\n, town ,visits\n,Oslo,3\n,,\n,Bergen,4\n\n'],
    ['spaces around the delimiter', 'town , visits\n"Oslo" , 3\nBergen  , "4"'],
    ['comments', '# visits\n# spring, 2024\ntown,visits\nOslo,3\nBergen,4'],
    ['a preamble', 'Account,Giro\nMonth,May\n\ntown,visits\nOslo,3\nBergen,4'],
    ['a frame', '-------------\n|town  |visits|\n|------|------|\n|Oslo  |    3 |\n|Bergen|    4 |\n-------------'],
    ['a console listing', ' town   | visits\n--------+-------\n Oslo   |      3\n Bergen |      4\n'],
    ['a NUL', 'town,visits\nOslo\0,3\nBergen,4'],
    ['everything quoted', '"town","visits"\n"Oslo","3"\n"Bergen","4"'],
    ['an end-of-file character', 'town,visits\r\nOslo,3\r\nBergen,4\r\n\x1a'],
  ])('%s', async (_, text) => expect(await dataOf(text, 'csv')).toEqual(rows));

  test.each([
    ['every line in quotes', '"a,b"\n"1,2"\n"3,4"\n', '2 such rows'],
    ['one line in quotes', 'a,b,c\n1,x,2\n"3,""y, z"",4"\n', '1 such row'],
    ['another delimiter than the header has', 'a,b,c\n1;2;3\n4;5;6\n', '2 such rows'],
  ])('%s is pointed out', async (_, text, count) =>
    expect((await read(text, 'csv')).said).toContain(`is one cell, but looks like a whole row (${count})`),
  );

  test.each(['a,b,c\nx,y,z\n"By Ann, Bob, Cy"', 'a,b\nx,y\n"p,q"', 'tags\n"a,b"\n"c,d"', '"Last, First"\n"Lee, Ann"'])(
    'the short rows of %j are not',
    async (text) => expect((await read(text, 'csv')).said).not.toContain('whole row'),
  );

  // Text after a closing quote makes the scanner give up, so that the tokenizer reads the file.
  test.each(['Oslo', '"Old" Oslo'])('a file that stops in a row is pointed out, after %j', async (town) => {
    const severity = async (count, ending, options) => {
      const { warnings } = await read(`town,shop,sales\n${`${town},A,1\n`.repeat(count)}${ending}`, 'csv', options);
      return warnings.find(({ message }) => message.includes('cut short'))?.severity;
    };
    expect(await severity(10, 'Bergen,B')).toBe('warning');
    expect(await severity(2, 'Bergen,B')).toBe('note');
    expect(await severity(10, 'End of report')).toBe('note');
    expect(await severity(10, 'Bergen,B', { footerRows: 1 })).toBeUndefined();
    for (const ending of ['Bergen,B\n', 'Bergen,B\r', 'Bergen,B,', 'Moss,C\nBergen,B', 'Moss,C\nBergen,B,2'])
      expect(await severity(10, ending)).toBeUndefined();
  });

  test('versions and part numbers are not dates', async () => {
    for (const cells of [['1.2.3000', '10.1.7601'], ['1234-5-6']]) expect((await column(cells)).values).toEqual(cells);
    expect((await column(['1.2.2024', '1.1.9999', '01.01.0001'])).values).toEqual([
      '2024-02-01',
      '9999-01-01',
      '0001-01-01',
    ]);
  });

  test('says what it skipped', async () => {
    const { notes, detected } = await read('Visits\n\ntown;visits\nOslo;3\n\nBergen;4', 'csv');
    expect(detected).toEqual({ format: 'csv', encoding: 'utf-8', delimiter: ';', headerRow: 3 });
    expect(notes).toEqual(['Skipped 1 row above the header, starting with "Visits".', 'Skipped 1 empty row.']);
  });

  test('a total is pointed out, and skipped on request', async () => {
    const text = 'town,visits\nOslo,3\nBergen,4\nTotal,7\n\nSource: a, b, c';
    expect((await read(text.replace(', b, c', ''), 'csv')).said).toMatch(
      /"Total" looks like a total.*"totals" to "skip"/,
    );
    expect(await dataOf(text.replace(', b, c', ''), 'csv', { totals: 'skip' })).toEqual(rows);
    expect(await read(text, 'csv', { footerRows: 2, headerRow: 1 })).toMatchObject({ data: rows, warnings: [] });
  });

  test('a skipped last row that looks like data is warned of', async () => {
    const text = 'town,day,visits\nOslo,Mon,3\nBergen,Tue,4\n';
    const said = async (last) => (await read(text + last, 'csv', { footerRows: 1 })).said;
    expect(await said('Bodø,Wed,5')).toMatch(/"Bodø.*looks like data/);
    expect(await said('Total,all,7')).not.toMatch(/looks like data/);
    expect(await said('Norway,,7')).not.toMatch(/looks like data/);
  });

  test('names every column, in order', async () => {
    const [row] = await dataOf('b,2024,b,,b_2,__proto__\n1,2,3,4,5,6', 'csv');
    expect(fieldNames(row)).toEqual(['b', '2024', 'b_3', 'column_4', 'b_2', '__proto__']);
    expect(row['__proto__']).toBe(6);
  });

  test('a quote is special only at the start of a cell', async () => {
    expect(await dataOf('a,b\n6" nail,"x\n""y"""\nshort', 'csv')).toEqual([
      { a: '6" nail', b: 'x\n"y"' },
      { a: 'short', b: null },
    ]);
  });

  test('faults give their line', async () => {
    expect(await refusal('a,b\n"1\n1",2\n3,4\n5,6,7\n', 'csv')).toMatch(/line 5: .*3 cells/);
    expect(await refusal('a,b\n1,2\n"3,4\n5,6\n', 'csv')).toMatch(/line 3: A quote/);
  });
});

describe('headers', () => {
  test.each(['01/13/2024,Bakery,5.00,,95.00\n01/14/2024,Refund,,7.00,102.00', '2024-01-13\n2024-01-14'])(
    'a first row of data is pointed out: %j',
    async (text) => {
      const [{ fixes }] = (await read(text, 'csv')).warnings;
      expect(fixes[0].edits).toEqual([{ path: ['headerRow'], value: 0 }]);
    },
  );

  test.each(['shop,2023,2024\na,1,2', '2023,2024\n1,2', 'shop,2024-01-31\na,1'])('%j is a header', async (text) =>
    expect((await read(text, 'csv')).warnings).toEqual([]),
  );

  test.each(['\n\n', '\n'])('a preamble is not the header', async (gap) => {
    const text = `Account,Giro\nPeriod,January${gap}Date,Text,Amount\n2024-01-13,x,-5.00`;
    expect(await dataOf(text, 'csv')).toEqual([{ Date: '2024-01-13', Text: 'x', Amount: -5 }]);
  });

  test.each([
    'Region,2025,,2026,,Note\n,Units,Sales,Units,Sales,\nNorth,1,10,2,20,x\nSouth,1,10,2,20,x',
    'Sales\n,2025,,2026,,\nRegion,Units,Sales,Units,Sales,Note\nNorth,1,10,2,20,x',
  ])('two rows are noticed, and joined on request', async (text) => {
    const options = { headerRows: 2 };
    expect((await read(text, 'csv')).said).toContain('"headerRows" to 2');
    const names = fieldNames((await dataOf(text, 'csv', options))[0]);
    expect(names.slice(0, 5)).toEqual(['Region', '2025 Units', '2025 Sales', '2026 Units', '2026 Sales']);
  });

  test.each([
    [',m,-', { columns: { len: 'number' }, invalid: 'empty' }, 'warning', ['k', 'len m', 'w']],
    [',-,-', {}, 'note', ['k', 'len', 'w']],
    ['x,tbd,tbd', { columns: { len: 'text', w: 'text' } }, 'note', ['k x', 'len tbd', 'w tbd']],
  ])('a row of units such as %s is pointed out', async (units, options, severity, names) => {
    const text = `k,len,w\n${units}\na,1,2\nb,3,4`;
    const message = expect.stringContaining('"headerRows" to 2');
    expect((await read(text, 'csv', options)).warnings).toMatchObject([{ severity, message }]);
    expect(fieldNames((await dataOf(text, 'csv', { headerRows: 2 }))[0])).toEqual(names);
  });
});

describe('odd text', () => {
  test('a backslash escapes a quote only where it must', async () => {
    const keys = async (text, options) => (await dataOf(text, 'csv', options)).map(({ k }) => k);
    expect(await keys('k,v\n"a \\"b\\", c\\\\",1\n"5\\"",2')).toEqual(['a "b", c\\', '5"']);
    expect(await keys('k,v\n"C:\\",1\n"say ""\\""x",2')).toEqual(['C:\\', 'say "\\"x']);
    expect(await keys('k,v\n"a\\"",b",1')).toEqual(['a\\",b']);
    const late = `k,v\n${'plain text,1\n'.repeat(30_000)}"a \\"b\\" c",1`;
    expect((await read(late, 'csv')).said).toContain('backslash');
    expect((await keys(late, { escape: 'backslash' })).at(-1)).toBe('a "b" c');
  });

  test.each([
    ['# sent_id = 1\n1\tDogs\tdog\tNOUN\t_\t_\t2\tnsubj\t_\t_\n2\tbark\tbark\tVERB\t_\t_\t0\troot\t_\t_\n', 'CoNLL'],
    ['BEGIN:VCARD\nN:Lee;Ann\nEND:VCARD\n', 'vCard'],
    ['!Type:Bank\nD1/2/2024\nT-5.00\n^\n', 'QIF'],
  ])('another format is named', async (text, name) => expect(await refusal(text, 'txt')).toContain(name));
});

describe('types', () => {
  test.each([
    [
      ['1,234.50', '(12.00)', '−5', '1.5e3', '1E+3', 'NA'],
      [1234.5, -12, -5, 1500, 1000, null],
    ],
    [
      ['1.234,50', '1 234,5', '1.200'],
      [1234.5, 1234.5, 1200],
    ],
    [
      ["1'234.50", '2'],
      [1234.5, 2],
    ],
    [
      ['12 €', '0,5 €'],
      [12, 0.5],
    ],
    [
      ['１２３４．５', '1'],
      [1234.5, 1],
    ],
    [
      [' $ 1,234.50 ', ' $ -   ', '$ (2.00)'],
      [1234.5, 0, -2],
    ],
    [
      ['1er déc. 2024', 'Montag, 4. März 2024', '9 de enero de 2024', '2 giu 2024', '3 de março de 2024', '5 mrt 2024'],
      ['2024-12-01', '2024-03-04', '2024-01-09', '2024-06-02', '2024-03-03', '2024-03-05'],
    ],
    [
      ['12%', '0.7%'],
      [0.12, 0.007],
    ],
    [
      ['9007199254740993', '1'],
      [9007199254740993n, 1],
    ],
    [
      ['TRUE', 'false', '-'],
      [true, false, null],
    ],
    [
      ['31.12.2024', '1.2.2024 8:30'],
      ['2024-12-31', '2024-02-01T08:30:00'],
    ],
    [
      ['12/31/2024 1:05 PM', '2/1/2024'],
      ['2024-12-31T13:05:00', '2024-02-01'],
    ],
    [
      ['Dec 31, 2024', '1 Feb 2024', '2024/03/01T10:00:00+0100'],
      ['2024-12-31', '2024-02-01', '2024-03-01T10:00:00+01:00'],
    ],
  ])('%s', async (cells, values) => expect(await column(cells)).toMatchObject({ values, warnings: [] }));

  test.each([
    [['007', '7']],
    [['4E2', '1']],
    [['+4712345678']],
    [['$1', '€2']],
    [['NA', 'NO']],
    [['2024-02-30']],
    [[' a ']],
  ])('%s stays text', async (cells) => expect((await column(cells)).values).toEqual(cells));

  test('one late cell makes the column text, with a warning', async () => {
    const { values, said } = await column([...Array(30_000).fill('7'), '7B']);
    expect([values[0], values.at(-1)]).toEqual(['7', '7B']);
    expect(said).toContain('"7B" stands among numbers');
  });

  test('an id that a spreadsheet has shortened is pointed out', async () => {
    expect((await column(['4.01289E+15'])).said).toContain('long id');
  });

  test('dates that fit both orders are a question', async () => {
    const { values, said, columns } = await column(['03/04/2024']);
    expect([values, columns[1].ambiguousDate]).toEqual([['03/04/2024'], '03/04/2024']);
    expect(said).toContain('"dateOrder"');
    expect((await column(['03/04/2024'], { dateOrder: 'mdy' })).values).toEqual(['2024-03-04']);
  });

  test('points that only the semicolon makes thousands get a note', async () => {
    expect((await read('a;lat\nx;48.137\ny;52.520', 'csv')).warnings).toMatchObject([{ severity: 'note' }]);
    expect((await read('a;n\nx;48.137\ny;520\nz;7', 'csv')).warnings).toEqual([]);
  });

  test('codes that differ only as text get a note', async () => {
    expect((await column(['1.1', '1.2', '1.10'])).said).toContain('"1.10" and "1.1"');
    expect((await column(['1.5', '1.50', '2.10'])).said).toBe('');
  });

  test('1.234 follows the other numbers, then the delimiter', async () => {
    expect(await dataOf('a;b\n1.234;x', 'csv')).toEqual([{ a: 1234, b: 'x' }]);
    expect(await dataOf('a;b\n1.234;0.5', 'csv')).toEqual([{ a: 1.234, b: 0.5 }]);
    expect((await column(['1.234'])).said).toContain('"decimal"');
  });
});

describe('declared columns', () => {
  test('match loosely and fix the type', async () => {
    const options = { columns: { zip: 'text', 'größe cm': 'number' }, rename: { Old: 'new' } };
    expect(await dataOf('ZIP,Gro\u0308ße_cm,old\n10115,007,x', 'csv', options)).toEqual([
      { zip: '10115', 'größe cm': 7, new: 'x' },
    ]);
  });

  test.each([
    ['csv', 'n\n5\ntbc\n?'],
    ['json', '[{"n":5},{"n":"tbc"},{"n":[]}]'],
    ['jsonl', '{"n":5}\n{"n":"tbc"}\n{"n":true}'],
  ])('cells that do not fit become empty on request, in %s', async (format, text) => {
    const { data, warnings } = await read(text, format, { columns: { n: 'number' }, invalid: 'empty' });
    expect(data).toEqual([{ n: 5 }, { n: null }, { n: null }]);
    expect(warnings).toMatchObject([{ severity: 'note', message: expect.stringContaining('2 cells such as "tbc"') }]);
  });

  test('stop the reading when they are not met', async () => {
    const options = { columns: { sales: 'number', day: 'date' } };
    expect(await refusal('day,sale\n2024-01-01,1', 'csv', options)).toMatch(/"sales" is missing.*"sale"/);
    expect(await refusal('day,sales\n,1\n,lots', 'csv', options)).toMatch(/line 3: .*"lots"/);
    expect(await refusal('day,sales\n1/2/2024,1', 'csv', options)).toMatch(/line 2: .*dateOrder/);
  });
});

describe('writing', () => {
  test('nested records become dotted columns, and formulas stay text', async () => {
    const rows = [
      { a: '=1+1', b: -2, c: { d: 'x,"y"' }, e: [1] },
      { c: null, '@f': 9007199254740993n },
    ];
    expect(await written(rows, 'csv')).toBe(`a,b,c.d,e,'@f\r\n'=1+1,-2,"x,""y""",[1],\r\n,,,,9007199254740993\r\n`);
    expect(await written([{ a: '=1+1', b: 1 }], 'tsv', { raw: true })).toBe('a\tb\r\n=1+1\t1\r\n');
  });

  test('no value is lost to a clash of names or shapes', async () => {
    expect(await written([{ 'a.b': 1, a: { b: 2 } }, { a: 3 }, 4], 'csv')).toBe(
      'value,a.b,a,a.b_2\r\n,1,,2\r\n,,3,\r\n4,,,\r\n',
    );
  });

  test('tables are files whose names are safe and distinct', async () => {
    const tables = ['../a', 'Id', 'id', 'con'].map((name) => ({ name, columns: ['x'], primaryKey: [], rows: [] }));
    const { output, warnings } = await writeData({ kind: 'tables', data: { tables } }, 'csv');
    expect(output.files.map(({ name }) => name)).toEqual(['_._a.csv', 'Id.csv', 'id_2.csv', 'con_.csv']);
    expect([output.files[0].content, warnings.length]).toEqual(['x\r\n', 3]);
  });
});
