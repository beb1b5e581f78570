import { z } from 'zod';

export const readingOptionsSchema = z.strictObject({
  format: z
    .enum([
      'csv',
      'xlsx',
      'json',
      'jsonl',
      'yaml',
      'xml',
      'parquet',
      'sqlite',
      'tables',
      'brackets',
      'negra',
      'ptb',
      'tueba',
      'forest',
    ])
    .optional()
    .describe('The kind of file.'),
  encoding: z.string().optional().describe('The text encoding, such as utf-8, utf-16le or windows-1252.'),
  delimiter: z.enum([',', ';', '\t', '|']).optional().describe('What stands between cells.'),
  headerRow: z.int().min(0).optional().describe('The row with the column names, from 1; 0 for none.'),
  decimal: z.enum(['.', ',']).optional().describe('The decimal mark.'),
  dateOrder: z.enum(['dmy', 'mdy']).optional().describe('Whether the day or the month comes first in 01/02/2024.'),
  sheet: z.string().optional().describe('The sheet of a workbook.'),
  columns: z
    .record(z.string(), z.enum(['text', 'number', 'boolean', 'date']))
    .optional()
    .describe('The columns that the spec relies on, with their types.'),
  lists: z.array(z.string()).optional().describe('XML paths that are lists even where the element stands once.'),
});

export type ReadingOptions = z.infer<typeof readingOptionsSchema>;
