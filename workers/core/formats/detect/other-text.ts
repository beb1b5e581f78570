import { dataError } from '../../data/problem.ts';

const EXPORT = 'Export its data as CSV or as an Excel workbook.';
const STATEMENT = 'Download the statement as CSV or as an Excel workbook.';

const SIGNATURES: [signature: RegExp, what: string, remedy: string][] = [
  [/^-DOCSTART-\s/, 'CoNLL token annotation', EXPORT],
  [/^(%.*\s+)*@relation\s/i, 'a Weka ARFF file', EXPORT],
  [/^BEGIN:VCALENDAR\s/i, 'an iCalendar file', EXPORT],
  [/^BEGIN:VCARD\s/i, 'a vCard file', EXPORT],
  [/^0 HEAD\s/, 'a GEDCOM family tree', EXPORT],
  [/^OFXHEADER:/, 'an OFX bank statement', STATEMENT],
  [/^!(Type:\w|Account\s)/, 'a QIF bank statement', STATEMENT],
  [/^(\{1:F\d\d|:20:.*\s+(:21:.*\s+)?:25:)/, 'an MT940 bank statement', STATEMENT],
  [/^(UNA:\+|UNB\+UNO|ISA\*\d\d\*)/, 'an EDI message', EXPORT],
  [
    /^(--\s+)?-- (MySQL|MariaDB|PostgreSQL database) dump|^(PRAGMA foreign_keys|BEGIN TRANSACTION;|CREATE TABLE\s[^,;(]+\()/,
    'a SQL script',
    'Run it in its database, and open that.',
  ],
];

const TOKEN_LINE = /^\d+(?:[-.]\d+)?(?:\t[^\t]*){9,}$/;

/** CoNLL-U, CoNLL-X and CoNLL-2009 have no header, a numbered word on each line, and `_` for an empty field. */
function isConll(lines: string[]): boolean {
  const tokens = lines.slice(0, -1).filter((line) => line.trim() && line[0] !== '#');
  if (!/^1[-\t]/.test(tokens[0] ?? '') || !tokens.every((line) => TOKEN_LINE.test(line))) return false;
  return tokens.filter((line) => /\t_(\t|$)/.test(line)).length * 2 > tokens.length;
}

/** Throws on a text format that is not read, and that would pass for CSV or YAML. */
export function refuseOtherText(start: string, lines: string[], fileName: string): void {
  const [, what, remedy] =
    /\.conll[ux]?$/i.test(fileName) || isConll(lines)
      ? [undefined, 'a CoNLL dependency treebank, such as CoNLL-U', 'Trees are read from brackets and NEGRA export.']
      : (SIGNATURES.find(([signature]) => signature.test(start)) ?? []);
  if (!what) return;
  const override = 'To read its lines as rows, set the option "format" to "csv".';
  throw dataError(`This is ${what}, which Espalier does not read. ${remedy} ${override}`);
}
