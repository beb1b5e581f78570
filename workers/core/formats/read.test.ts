import { gzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readData } from './read.ts';
import { bytesOf, dataOf, read, refusal } from './testing/files.ts';

/** Encodes by searching the decoder, which is all that the platform has. */
function encode(text, encoding) {
  const table = new Map();
  const note = (...bytes) => {
    const character = new TextDecoder(encoding).decode(Uint8Array.from(bytes), { stream: true });
    if (!table.has(character)) table.set(character, bytes);
  };
  for (let byte = 0; byte < 256; byte++) note(byte);
  for (let lead = 0x81; lead < 0xff && [...text].some((character) => !table.has(character)); lead++) {
    for (let trail = 0x40; trail < 0xff; trail++) note(lead, trail);
  }
  return Uint8Array.from([...text].flatMap((character) => table.get(character)));
}

describe('encodings', () => {
  const text = 'town,price\nKöln,3 €\n';
  const utf16 = Buffer.from(text, 'utf16le');
  test.each([
    ['utf-8', bytesOf(`\ufeff${text}`)],
    ['utf-16le', utf16],
    ['utf-16le', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['utf-16be', Buffer.from(utf16).swap16()],
    ['windows-1252', encode(text, 'windows-1252')],
  ])('%s', async (encoding, bytes) => {
    expect(await read(bytes, 'csv')).toMatchObject({
      data: [{ town: 'Köln', price: 3 }],
      detected: { encoding },
      warnings: [],
    });
  });

  test.each([
    [
      'windows-1252',
      ['São João', 'Besançon', 'Ærøskøbing', 'L’Haÿ', 'Größe 5 m²', 'Þórshöfn', '¿Qué?', '20 °C', 'CRÈME BRÛLÉE'],
    ],
    ['windows-1250', ['Łódź', 'Wrocław', 'Białystok', 'Dąbrowa Górnicza', 'Częstochowa', 'Elbląg']],
    ['windows-1251', ['Москва', 'Нижний Новгород', 'Екатеринбург', 'Казань', 'Ростов на Дону']],
    ['shift_jis', ['東京都', 'さいたま市', '大阪のおみせ', 'カタカナ', '北海道の札幌']],
  ])('%s is told from other code pages', async (encoding, towns) => {
    const { data } = await read(encode(`town,n\n${towns.map((town) => `${town},1\n`).join('')}`, encoding), 'csv');
    expect(data.map((row) => row.town)).toEqual(towns);
  });

  test.each([
    ['windows-1254', 'Eskişehir'],
    ['windows-1254', 'Iğdır'],
    ['windows-1250', 'Dvořák'],
    ['windows-1250', 'Győr'],
    ['windows-1250', 'České Budějovice'],
    ['windows-1257', 'Šiauliai'],
  ])('%s with too little to go by is not misread in silence: %s', async (encoding, town) => {
    const { dataset, warnings } = await readData(encode(`town,n\n${town},1\n`, encoding));
    expect(dataset.data[0].town === town || warnings.some(({ message }) => message.includes('"encoding"'))).toBe(true);
  });

  test('western text is read with no warning', async () => {
    const text = 'town,n\nKöln,1\nGenève,2\nForlì,3\nCamões,4\nTromsø,5\n';
    expect((await readData(encode(text, 'windows-1252'))).warnings).toEqual([]);
  });

  test('a code page is found however late it shows', async () => {
    const bytes = Buffer.concat([bytesOf(`a,b\n${'plain,1\n'.repeat(50_000)}`), encode('Köln,1', 'windows-1252')]);
    expect((await dataOf(bytes, 'csv')).at(-1).a).toBe('Köln');
  });

  test('mixed and wrongly given encodings are refused with the line', async () => {
    const mixed = Buffer.concat([bytesOf('town\r\nMalmö\r\n'), encode('Köln\r\n', 'windows-1252')]);
    expect(await refusal(mixed, 'csv')).toMatch(/line 3: This line is not UTF-8/);
    expect(await refusal(mixed, 'csv', { encoding: 'utf8' })).toMatch(/line 3: .*"encoding"/);
  });
});

describe('formats', () => {
  test.each([
    ['json', 'csv', '[{"a":1}]'],
    ['json', 'txt', '// note\n{"a":1}'],
    ['json', 'jsonl', '{\n"a": 1\n}'],
    ['json', 'json', '"text"'],
    ['jsonl', 'json', '{"a":1}\n{"a":2}'],
    ['json', 'txt', '42\n'],
    ['json', 'txt', '"text"'],
    ['jsonl', 'txt', '[1]\n[2]\n'],
    ['csv', 'csv', '"name"\n'],
    ['brackets', 'txt', '(X)\n(S (NP a))'],
    ['jsonl', 'jsonl', '{"a":1}'],
    ['csv', 'json', 'a,b\n1,2\n3,4'],
    ['csv', 'txt', '[id],[name]\n1,x'],
    ['csv', 'txt', '<id>,<name>\n1,x'],
    ['csv', 'txt', '(a),b\n1,x'],
    ['csv', 'xls', 'a\tb\n1\t2\n'],
    ['csv', 'csv', 'note: one\nnote: two'],
    ['yaml', 'txt', '# list\n- a: 1\n  b: x, y'],
    ['yaml', 'yaml', '{"a": 1}'],
    ['xml', 'txt', '<a><b>1</b></a>'],
    ['brackets', 'txt', '(S (NP a) (VP b))'],
  ])('%s in a .%s file', async (format, extension, text) =>
    expect((await read(text, extension)).detected.format).toBe(format),
  );

  test.each(["{'a': 1,\n 'b': 2}", '{a: 1, b: 2}'])('%j is faulty JSON, not a table', async (text) => {
    await expect(read(text, 'txt')).rejects.toThrow('not valid JSON');
  });

  test('gzip, in several members too, and a zip of one file are unpacked', async () => {
    const members = Buffer.concat(['a,b\n', '1,2\n'].map((part) => gzipSync(bytesOf(part))));
    expect(await dataOf(members, 'csv.gz')).toEqual([{ a: 1, b: 2 }]);
    expect(await dataOf(zipSync({ 'x.jsonl': bytesOf('{"a":1}'), '__MACOSX/x': bytesOf('') }), 'zip')).toEqual([
      { a: 1 },
    ]);
  });

  test('a long reading reports progress and can be cancelled', async () => {
    const stop = new AbortController();
    const request = { fileName: 'big.csv', signal: stop.signal, onProgress: (progress) => stop.abort(progress) };
    const reading = readData(bytesOf(`a,b\n${'1.5,text\n'.repeat(3_000_000)}`), request);
    await expect(reading).rejects.toMatchObject({ label: 'Reading big.csv', total: 27_000_004 });
  });
});

describe('what is not data', () => {
  const gzip = gzipSync(bytesOf('a,b\n1,2\n'.repeat(50)));
  const zip = zipSync({ 'a.csv': bytesOf('a'), 'b.csv': bytesOf('b') });
  test.each([
    ['', /is empty/],
    ['\ufeff \r\n', /is empty/],
    [Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), /a picture/],
    ['%PDF-1.7\n', /PDF/],
    ['```csv\na,b\n```', /code fence/],
    ['<!DOCTYPE html><html><body>Sign in', /web page/],
    [new Uint8Array(500), /not text/],
    [gzip.subarray(0, -4), /cut short/],
    [gzip.with(-6, gzip.at(-6) ^ 1), /damaged/],
    [zip.subarray(0, 40), /cut short/],
    [zip, /zip archive of 2 files/],
    [zipSync({ '[Content_Types].xml': bytesOf(''), 'word/document.xml': bytesOf('') }), /not a workbook/],
    ['PAR1\x15\x04', /Parquet file is damaged or was cut short/],
  ])('%#', async (content, sentence) => expect(await refusal(content, 'csv')).toMatch(sentence));
});

describe('JSON', () => {
  test('is exact and forgiving', async () => {
    const { data, said } = await read('/* ids */ [9007199254740993, NaN, "a//b",]', 'json');
    expect(data).toEqual([9007199254740993n, null, 'a//b']);
    expect(said).toContain('NaN');
    expect(await dataOf('{\n"a":1}\n{\n"a":2}', 'json')).toEqual([{ a: 1 }, { a: 2 }]);
  });

  test('faults give their line and column', async () => {
    expect(await refusal('Result:\n{"a":1,\n"b":2,\n"c":3,\n}', 'json')).toContain('line 1, column 1');
    expect(await refusal('[\n {"a": x}]', 'json')).toContain('line 2, column 8');
    expect(await refusal('{"a":1}\r\n\r\n{"a":', 'jsonl')).toContain('line 3, column 6');
  });

  test.each([
    ['json', (rows) => JSON.stringify(rows), 'item 2'],
    ['jsonl', (rows) => rows.map((row) => JSON.stringify(row)).join('\n'), 'line 2'],
  ])('declared columns hold in %s too', async (extension, spell, place) => {
    const options = { columns: { zip: 'text', n: 'number' } };
    expect(
      await dataOf(
        spell([
          { ZIP: 1, n: '2' },
          { ZIP: '', x: [] },
        ]),
        extension,
        options,
      ),
    ).toEqual([
      { zip: '1', n: 2 },
      { zip: '', x: [] },
    ]);
    expect(await refusal(spell([{ zip: 1, n: 1 }, { n: 'lots' }]), extension, options)).toMatch(
      new RegExp(`${place}: .*"lots"`),
    );
    expect(await refusal(spell([{ zip: 1 }, {}]), extension, options)).toContain('"n" is missing');
  });
});
