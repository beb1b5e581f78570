import { z } from 'zod';

export const MAX_DECIMALS = 10;
export const MAX_SYMBOL = 8;

const columnFormatSchema = z.strictObject({
  style: z
    .enum(['number', 'percent', 'currency', 'plain'])
    .describe('number is 1,234.50, percent 61.8%, currency $1,234.50, and plain the digits as they are.'),
  decimals: z.int().min(0).max(MAX_DECIMALS).optional().describe('How many digits follow the decimal point.'),
  symbol: z.string().min(1).max(MAX_SYMBOL).optional().describe('The sign or code of the currency, such as € or CHF.'),
});

const chartSettingsSchema = z.strictObject({
  type: z.enum(['bars', 'stacked', 'line', 'none']).optional().describe('The kind of chart; none leaves it out.'),
  measure: z.string().optional().describe('The column of figures to draw.'),
});

export const reportSettingsSchema = z
  .strictObject({
    title: z.string().optional().describe('The heading. {region} stands for the value of that parameter.'),
    note: z.string().optional().describe('A line under the heading, which may name parameters too.'),
    formats: z
      .record(z.string(), columnFormatSchema)
      .optional()
      .describe('How figures are written, by column. "years.*" is every column under years, and "*" every column.'),
    chart: chartSettingsSchema.optional().describe('The chart. What is left out follows the shape of the result.'),
  })
  .describe('How the result is shown. It never changes the data.');

export type ColumnFormat = z.infer<typeof columnFormatSchema>;
export type ChartSettings = z.infer<typeof chartSettingsSchema>;
export type ReportSettings = z.infer<typeof reportSettingsSchema>;

/** The settings with what follows from the rest of the spec. */
export interface ShownReport extends ReportSettings {
  /** By field name: whether its formula gives figures that add up, as a sum does and an average does not. */
  additive?: ReadonlyMap<string, boolean>;
}
