import { valueAt } from '../../data/record.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import type { Tables } from '../../data/tables.ts';
import type { Value } from '../../data/value.ts';
import { folderOfTables } from '../folder.ts';
import type { Output, RowWriter, WriteRequest, Writer } from '../format.ts';
import { flatColumns, Flattener, itemsOf, type FlatColumn } from '../grid/flatten.ts';

type Delimiter = ',' | '\t';

const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠](?!$))/;
const NEEDS_QUOTES = { ',': /[",\r\n]|^\s|\s$/, '\t': /["\t\r\n]|^\s|\s$/ };
/** Readers detect the delimiter from the header or a lone column, so there every possible delimiter is quoted. */
const ANY_DELIMITER = /[",;\t|\r\n]|^\s|\s$/;

interface Lines {
  header: string;
  rows(items: readonly Value[]): string;
}

function linesOf(columns: FlatColumn[], delimiter: Delimiter, { raw }: WriteRequest): Lines {
  const cell = (value: Value, needsQuotes: RegExp): string => {
    if (value === null) return '';
    let text = typeof value === 'string' ? value : stringifyJson(value);
    if (typeof value === 'string' && !raw && FORMULA.test(text)) text = `'${text}`;
    return !text || needsQuotes.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const needsQuotes = columns.length > 1 ? NEEDS_QUOTES[delimiter] : ANY_DELIMITER;
  const line = (cells: string[]): string => (columns.length ? `${cells.join(delimiter) || '""'}\r\n` : '');
  return {
    header: line(columns.map(({ name }) => cell(name, ANY_DELIMITER))),
    rows: (items) =>
      items.map((item) => line(columns.map((column) => cell(column.cellOf(item), needsQuotes)))).join(''),
  };
}

export function csvWriter(delimiter: Delimiter): Writer<'value'> {
  return (data, request) => {
    const items = itemsOf(data);
    const { header, rows } = linesOf(flatColumns(items, request.warn), delimiter, request);
    return header + rows(items);
  };
}

export function csvStreamer(delimiter: Delimiter): RowWriter {
  return async function* (batches, request) {
    const flattener = new Flattener();
    for await (const batch of batches()) for (const item of batch) flattener.add(item);
    const { header, rows } = linesOf(flattener.columns(request.warn), delimiter, request);
    yield header;
    for await (const batch of batches()) yield rows(batch);
  };
}

export function writeTablesCsv(tables: Tables, request: WriteRequest): Output {
  return folderOfTables(tables, 'csv', request, (table) => {
    const columns = table.columns.map((name) => ({ name, cellOf: (row: Value) => valueAt(row, [name]) }));
    const { header, rows } = linesOf(columns, ',', request);
    return header + rows(table.rows);
  });
}
