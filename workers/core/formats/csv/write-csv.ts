import { valueAt } from '../../data/record.ts';
import type { Tables } from '../../data/tables.ts';
import type { Value } from '../../data/value.ts';
import type { Delimiter } from '../../spec/reading-options.ts';
import { folderOfTables } from '../folder.ts';
import type { Output, Pieces, PieceWriter, RowWriter, WriteRequest, Writer } from '../format.ts';
import { flatColumns, Flattener, itemsOf, type FlatColumn } from '../grid/flatten.ts';
import { cellSpeller, headerLine } from './csv-cells.ts';
import { tableCsv } from './write-table.ts';

const ROWS_PER_PIECE = 1000;

interface Lines {
  header: string;
  rows(items: readonly Value[]): string;
}

function linesOf(columns: Omit<FlatColumn, 'path'>[], usual: Delimiter, request: WriteRequest): Lines {
  const style = { ...request, delimiter: request.delimiter ?? usual };
  const names = columns.map(({ name }) => name);
  const spellers = columns.map((_, i) => cellSpeller(style, i, names));
  const line = (item: Value): string =>
    `${columns.map(({ cellOf }, i) => spellers[i](cellOf(item))).join(style.delimiter)}\r\n`;
  return {
    header: headerLine(names, style),
    rows: (items) => (columns.length ? items.map(line).join('') : ''),
  };
}

export function csvWriter(delimiter: Delimiter): Writer<'value'> {
  return (data, request) => {
    const items = itemsOf(data);
    const { header, rows } = linesOf(flatColumns(items, request.warn), delimiter, request);
    return header + rows(items);
  };
}

export function csvInPieces(delimiter: Delimiter): PieceWriter<'value'> {
  return (dataset, request) => {
    const { table } = dataset;
    if (table?.length && table.names.length)
      return tableCsv(table, { ...request, delimiter: request.delimiter ?? delimiter });
    const items = itemsOf(dataset.data);
    const { header, rows } = linesOf(flatColumns(items, request.warn), delimiter, request);
    function* pieces(): Pieces {
      yield header;
      for (let at = 0; at < items.length; at += ROWS_PER_PIECE) yield rows(items.slice(at, at + ROWS_PER_PIECE));
    }
    return pieces();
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
