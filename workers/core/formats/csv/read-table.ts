import { tableDataset, type Dataset } from '../../data/dataset.ts';
import { finishInSlices } from '../../data/work.ts';
import type { SourceFile } from '../format.ts';
import { TableBuilder } from '../grid/table-builder.ts';
import { tooIrregular } from '../limits.ts';
import { readColumns } from './columns/read-columns.ts';
import { startCsv, surveyRows } from './read-csv.ts';

/** Reads a whole file into columns. */
export async function readCsvTable(file: SourceFile): Promise<Dataset> {
  const csv = await startCsv(file.chunks, file);
  const table = await finishInSlices(readColumns(csv, await file.utf8()), file);
  if (table) return tableDataset(table);
  if (file.bytes.length > file.maxBytes) throw tooIrregular(file.maxBytes);

  const { body, columns, read } = await surveyRows(csv);
  const builder = new TableBuilder(columns, body.size);
  const pass = read((values) => builder.add(values));
  while (!(await pass.next()).done);
  return tableDataset(builder.finish());
}
