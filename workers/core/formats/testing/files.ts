import { strToU8, zipSync } from 'fflate';
import { EspalierError } from '../../data/problem.ts';
import { readData } from '../read.ts';
import { writeData } from '../write.ts';

export const bytesOf = (content) => (typeof content === 'string' ? new TextEncoder().encode(content) : content);

/** Reads a file with this extension. */
export async function read(content, extension, options = {}, request = {}) {
  const reading = await readData(bytesOf(content), { fileName: `data.${extension}`, options, ...request });
  return { ...reading, data: reading.dataset.data, said: reading.warnings.map(({ message }) => message).join('\n') };
}

export const dataOf = async (...args) => (await read(...args)).data;

/** The message of the refusal. Any other outcome fails the test. */
export async function refusal(...args) {
  const outcome = await read(...args).catch((error) => error);
  if (outcome instanceof EspalierError) return outcome.message;
  throw outcome instanceof Error ? outcome : new Error('The file was read.');
}

export const written = async (data, format, options) =>
  (await writeData({ kind: 'value', data }, format, options)).output;

/** An .xlsx file from the markup inside each sheet's `<worksheet>`. A cell's `s` counts `formats` from 1. */
export function xlsx(sheets, { formats = [], strings = [], properties = '' } = {}) {
  const list = Object.entries(sheets);
  const relationship = (id, type, target) =>
    `<Relationship Id="${id}" Type="http://example.org/${type}" Target="${target}"/>`;
  const sheetTag = ([name], i) =>
    `<sheet name="${name}" r:id="s${i}"${name.startsWith('hidden') ? ' state="hidden"' : ''}/>`;
  const codes = formats.map((code, i) => `<numFmt numFmtId="${164 + i}" formatCode='${code}'/>`).join('');
  const styles = formats.map((_, i) => `<xf numFmtId="${164 + i}"/>`).join('');
  const files = {
    '[Content_Types].xml': '<Types/>',
    '_rels/.rels': `<Relationships>${relationship('a', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets>${list.map(sheetTag).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': [
      '<Relationships>',
      ...list.map((_, i) => relationship(`s${i}`, 'worksheet', `/xl/sheet${i}.xml`)),
      relationship('t', 'styles', 'styles.xml'),
      relationship('u', 'sharedStrings', 'strings.xml'),
      '</Relationships>',
    ].join(''),
    'xl/styles.xml': `<styleSheet><numFmts>${codes}</numFmts><cellXfs><xf/>${styles}</cellXfs></styleSheet>`,
    'xl/strings.xml': `<sst>${strings.map((markup) => `<si>${markup}</si>`).join('')}</sst>`,
    ...Object.fromEntries(list.map(([, markup], i) => [`xl/sheet${i}.xml`, `<worksheet>${markup}</worksheet>`])),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])));
}

/** A sheet's cells. Text that starts with `<c` is a cell's own markup. */
export function cells(...rows) {
  const cell = (value) => {
    if (value === null) return '<c/>';
    if (typeof value === 'number') return `<c><v>${value}</v></c>`;
    return value.startsWith('<c') ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  return `<sheetData>${rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join('')}</sheetData>`;
}
