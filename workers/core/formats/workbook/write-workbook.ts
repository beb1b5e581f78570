import { strToU8, Zip, type ZipInputFile } from 'fflate';
import { uniqueNames } from '../../data/names.ts';
import { warning } from '../../data/problem.ts';
import { getField } from '../../data/record.ts';
import type { Tables } from '../../data/tables.ts';
import { joinBytes } from '../bytes/bytes.ts';
import { crc32 } from '../bytes/crc32.ts';
import { deflateBlock, LAST_BLOCK } from '../bytes/deflate.ts';
import type { WriteRequest } from '../format.ts';
import { DECLARATION, escapeText, MAIN_NAMESPACE } from './markup.ts';
import { tableSheet, type Sheet } from './sheet.ts';
import { StyleSheet } from './styles.ts';
import { writeSheet } from './write-sheet.ts';

// The markup is written here because SheetJS writes no styles.

const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const CONTENT_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const MAX_NAME_LENGTH = 31;
const DEFLATED = 8;

/** Makes a name valid for a sheet, without a warning. */
export function fitSheetName(name: string, suffix = ''): string {
  const cut = name.slice(0, MAX_NAME_LENGTH - suffix.length).replace(/\p{Cs}$/u, '');
  return (cut.replace(/[\p{Cc}\p{Cs}:\\/?*[\]]|^'|'$/gu, '_') || 'Sheet') + suffix;
}

/** The bytes of an .xlsx file. They are the same for the same sheets, at any time and in any time zone. */
export function writeWorkbook(given: readonly Sheet[], { warn }: Pick<WriteRequest, 'warn'>): Uint8Array {
  const sheets = given.length ? given : [{ name: 'Sheet', rows: [] }];
  const rules = { fit: fitSheetName, fold: (name: string) => name.toUpperCase(), taken: ['History'] };
  const names = uniqueNames(
    sheets.map(({ name }) => name),
    rules,
  );
  const paths = sheets.map((_, i) => `worksheets/sheet${i + 1}.xml`);
  const styles = new StyleSheet();
  const archive = zipper();
  archive.add('[Content_Types].xml', [contentTypes(paths)]);
  archive.add('_rels/.rels', [relationships([['officeDocument', 'xl/workbook.xml']])]);

  const definedNames = sheets.flatMap((sheet, i) => {
    if (names[i] !== sheet.name)
      warn(warning(`A workbook cannot name a sheet "${sheet.name}" here, so it is "${names[i]}".`));
    const { pieces, filter } = writeSheet(sheet, styles);
    archive.add(`xl/${paths[i]}`, pieces);
    const define = (name: string, range: string, more = ''): string =>
      `<definedName name="_xlnm.${name}" localSheetId="${i}"${more}>'${escapeText(names[i].replaceAll("'", "''"))}'!${range.replace(/[A-Z]+|\d+/g, '$$$&')}</definedName>`;
    return [
      filter ? define('_FilterDatabase', filter, ' hidden="1"') : '',
      sheet.frozenRows ? define('Print_Titles', `1:${sheet.frozenRows}`) : '',
    ];
  });

  archive.add('xl/workbook.xml', [workbookMarkup(names, definedNames.join(''))]);
  archive.add('xl/_rels/workbook.xml.rels', [
    relationships([...paths.map((path) => ['worksheet', path]), ['styles', 'styles.xml']]),
  ]);
  archive.add('xl/styles.xml', [styles.markup()]);
  return archive.end();
}

export function writeTablesWorkbook({ tables }: Tables, request: WriteRequest): Uint8Array {
  const sheets = tables.map(({ name, columns, rows }) =>
    tableSheet(
      name,
      columns,
      rows.map((row) => columns.map((column) => getField(row, column))),
    ),
  );
  return writeWorkbook(sheets, request);
}

function workbookMarkup(names: string[], definedNames: string): string {
  const sheets = names.map((name, i) => `<sheet name="${escapeText(name)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`);
  return [
    `${DECLARATION}<workbook xmlns="${MAIN_NAMESPACE}" xmlns:r="${RELATIONSHIPS}">`,
    `<bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets>`,
    definedNames && `<definedNames>${definedNames}</definedNames>`,
    '</workbook>',
  ].join('');
}

function contentTypes(sheetPaths: string[]): string {
  const part = (path: string, type: string): string =>
    `<Override PartName="/xl/${path}" ContentType="${CONTENT_TYPE}.${type}+xml"/>`;
  return [
    `${DECLARATION}<Types xmlns="${PACKAGE}/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    part('workbook.xml', 'sheet.main'),
    part('styles.xml', 'styles'),
    ...sheetPaths.map((path) => part(path, 'worksheet')),
    '</Types>',
  ].join('');
}

function relationships(targets: string[][]): string {
  const entries = targets.map(
    ([type, path], i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONSHIPS}/${type}" Target="${path}"/>`,
  );
  return `${DECLARATION}<Relationships xmlns="${PACKAGE}/relationships">${entries.join('')}</Relationships>`;
}

function zipper(): { add(path: string, pieces: (string | Uint8Array)[]): void; end(): Uint8Array } {
  const packed: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    packed.push(piece);
  });
  return {
    add(path, pieces) {
      // A zip holds the local time, so only a date built from local parts is the same in every zone.
      const file: ZipInputFile = {
        filename: path,
        compression: DEFLATED,
        size: 0,
        crc: 0,
        mtime: new Date(2000, 0, 1, 12),
      };
      zip.add(file);
      for (const piece of pieces) {
        const bytes = typeof piece === 'string' ? strToU8(piece) : piece;
        file.size += bytes.length;
        file.crc = crc32(bytes, file.crc);
        file.ondata?.(null, deflateBlock(bytes) as Uint8Array<ArrayBuffer>, false);
      }
      file.ondata?.(null, LAST_BLOCK, true);
    },
    end() {
      zip.end();
      return joinBytes(packed);
    },
  };
}
