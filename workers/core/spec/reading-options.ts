import { z } from 'zod';

const VALUE_FORMATS = ['csv', 'xlsx', 'json', 'jsonl', 'yaml', 'xml', 'parquet'] as const;
const OTHER_FORMATS = ['sqlite', 'tables', 'brackets', 'negra', 'ptb', 'tueba', 'forest'] as const;
export const DELIMITERS = [',', ';', '\t', '|'] as const;
export const COLUMN_TYPES = ['text', 'number', 'boolean', 'date'] as const;

function isEncoding(label: string): boolean {
  try {
    return Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}

export const readingOptionsSchema = z.strictObject({
  format: z
    .enum([...VALUE_FORMATS, ...OTHER_FORMATS])
    .optional()
    .describe('The kind of file.'),
  encoding: z
    .string()
    .refine(isEncoding, 'This encoding is not known. Use a name such as utf-8, utf-16le, windows-1252 or shift_jis.')
    .optional()
    .describe('The text encoding, such as utf-8, utf-16le or windows-1252.'),
  delimiter: z.enum(DELIMITERS).optional().describe('What stands between cells.'),
  escape: z.enum(['quote', 'backslash']).optional().describe('What stands before a quote inside a quoted cell.'),
  headerRow: z.int().min(0).optional().describe('The row with the column names, from 1; 0 for none.'),
  headerRows: z.int().min(1).max(10).optional().describe('How many rows the header has, from headerRow on.'),
  totals: z.enum(['skip', 'keep']).optional().describe('Whether total and subtotal rows are left out or read as data.'),
  invalid: z.enum(['empty']).optional().describe('Makes a cell that does not fit its declared type null.'),
  footerRows: z.int().min(0).max(1000).optional().describe('How many rows at the end to skip, whatever they hold.'),
  decimal: z.enum(['.', ',']).optional().describe('The decimal mark.'),
  dateOrder: z.enum(['dmy', 'mdy']).optional().describe('Whether the day or the month comes first in 01/02/2024.'),
  sheet: z.string().optional().describe('The sheet of a workbook. With a *, all the visible sheets that match.'),
  skipSheets: z.array(z.string()).optional().describe('Sheets to leave out, of those that a pattern matches.'),
  fileColumn: z.string().min(1).optional().describe("The name of a first column that holds each row's file name."),
  sheetColumn: z.string().min(1).optional().describe("The name of a first column that holds each row's sheet name."),
  merged: z
    .enum(['fill', 'once'])
    .optional()
    .describe('Whether a merged number is repeated over its range, or read once with the rest left empty.'),
  columns: z
    .record(z.string(), z.enum(COLUMN_TYPES))
    .optional()
    .describe('The columns that the spec relies on, with their types.'),
  fields: z
    .array(z.string())
    .optional()
    .describe('The lists, records and nested fields that the spec relies on, such as lines.sku.'),
  rename: z
    .record(z.string(), z.string())
    .optional()
    .describe('Columns to read under another name: {"header in the file": "name in the spec"}.'),
  lists: z.array(z.string()).optional().describe('XML paths that are lists even where the element stands once.'),
});

export type ReadingOptions = z.infer<typeof readingOptionsSchema>;
export type Format = NonNullable<ReadingOptions['format']>;
export type Delimiter = (typeof DELIMITERS)[number];
export type Decimal = NonNullable<ReadingOptions['decimal']>;
export type DateOrder = NonNullable<ReadingOptions['dateOrder']>;
export type ColumnType = (typeof COLUMN_TYPES)[number];

/** The form in which a header is compared with a declared name: blind to letter case, composition, spaces and underscores. */
export function looseName(name: string): string {
  return name
    .toUpperCase()
    .toLowerCase()
    .normalize('NFC')
    .replace(/[\s_\u200b]/g, '');
}
