import {
  isSheetPattern,
  showProblem,
  type ColumnType,
  type Delimiter,
  type Format,
  type Problem,
  type ReadingOptions,
} from '../../workers/core/descriptions.ts';

export const FORMAT_WORDS: Record<Format, string> = {
  csv: 'CSV',
  xlsx: 'Workbook',
  json: 'JSON',
  jsonl: 'JSON Lines',
  yaml: 'YAML',
  xml: 'XML',
  parquet: 'Parquet',
  sqlite: 'SQLite database',
  tables: 'Tables as JSON',
  brackets: 'Bracketed trees',
  negra: 'NEGRA export',
  ptb: 'Penn Treebank',
  tueba: 'TüBa brackets',
  forest: 'Trees as JSON',
};

export const DELIMITER_WORDS: Record<Delimiter, string> = {
  ',': 'comma',
  ';': 'semicolon',
  '\t': 'tab',
  '|': 'vertical bar',
};

export const TYPE_WORDS: Record<ColumnType, string> = {
  text: 'Text',
  number: 'Number',
  date: 'Date',
  boolean: 'True or false',
};

/** Encodings, each labelled with the languages that use it. */
export const ENCODINGS: Record<string, string> = {
  'utf-8': 'Unicode',
  'utf-16le': 'Unicode',
  'utf-16be': 'Unicode',
  'windows-1252': 'Western',
  'iso-8859-15': 'Western',
  macintosh: 'Western, old Mac',
  'windows-1250': 'Central European',
  'iso-8859-2': 'Central European',
  'windows-1251': 'Cyrillic',
  'koi8-r': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-874': 'Thai',
  shift_jis: 'Japanese',
  'euc-jp': 'Japanese',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
};

export function encodingWords(encoding: string): string {
  return encoding.toUpperCase().replace(/^(WINDOWS|MACINTOSH|SHIFT)/, (word) => word[0] + word.slice(1).toLowerCase());
}

export const OPTION_LABELS = {
  format: 'Format',
  sheet: 'Sheet',
  encoding: 'Encoding',
  delimiter: 'Separator',
  headerRow: 'Header row',
  headerRows: 'Rows in the header',
  totals: 'Total rows',
  escape: 'Quotes in a cell',
  invalid: 'Cells of another type',
  footerRows: 'Skip at the end',
  merged: 'Merged numbers',
  decimal: 'Decimal mark',
  dateOrder: 'Date order',
  lists: 'Always a list',
} satisfies Partial<Record<keyof ReadingOptions, string>>;

/** "CSV · UTF-8 · comma". */
export function readingLine({ format, sheet, encoding, delimiter }: ReadingOptions): string {
  const oneSheet = !isSheetPattern(sheet) && sheet;
  const parts = [format && FORMAT_WORDS[format], format === 'xlsx' ? oneSheet : encoding && encodingWords(encoding)];
  return [...parts, format === 'csv' && delimiter && DELIMITER_WORDS[delimiter]].filter(Boolean).join(' · ');
}

const REWORDINGS: [string | RegExp, string][] = [
  [/The column (".*") is read as text, because .* "dmy" or "mdy"\./s, '$1 stays text until you choose its date order.'],
  [' Set the option "dateOrder" to "dmy" or "mdy".', ''],
  [/ If ".*" is its new name, match the two with the option "rename"\./, ' Match it with one of the file’s columns.'],
  [' Spell it under "columns" as the file does.', ' Rename one of them in the file.'],
  [/ Set the option "merged" to "once" .*/, ''],
  [', or set the option "invalid" to "empty" to accept that', ''],
  [/ To leave \w+ out, set the option "totals" to "skip"\./, ''],
  [/ If a backslash escapes quotes in this file, .*/, ''],
  [/the option "format" to "csv"/, '“Format” to CSV'],
  [/the option "headerRow" to 0/, '“Header row” to None'],
  [
    /(?:the options? |(?<= and ))"(format|sheet|encoding|delimiter|escape|headerRows?|totals|invalid|footerRows|merged|decimal|dateOrder|lists)"/gi,
    '“{$1}”',
  ],
];

/** A problem's text without the input's name, for places that already show it. */
export function problemInFile(problem: Problem): string {
  const text = showProblem({ ...problem, data: { ...problem.data, input: undefined } });
  return text[0].toUpperCase() + text.slice(1);
}

/** Whether a problem asks the user to choose a sheet. It must have passed through `inStudioWords`. */
export function asksForSheet({ message }: Problem): boolean {
  return message.endsWith(`Set “${OPTION_LABELS.sheet}” to choose.`);
}

/** Whether a problem is the one that the question about totals asks. */
export function asksAboutTotals({ fixes }: Problem): boolean {
  const edit = fixes?.at(0)?.edits.at(0);
  return edit?.path.at(-1) === 'totals' && edit.value === 'skip';
}

/** Replaces the spec's option names in a reader's message with the studio's labels. */
export function inStudioWords(problem: Problem): Problem {
  const reworded = REWORDINGS.reduce((text, [said, shown]) => text.replace(said, shown), problem.message);
  const message = reworded.replace(
    /“\{(\w+)\}”/g,
    (_, key: keyof typeof OPTION_LABELS) => `“${OPTION_LABELS[key] ?? key}”`,
  );
  return { ...problem, message };
}
