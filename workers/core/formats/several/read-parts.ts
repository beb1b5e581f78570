import type { ColumnTable } from '../../data/columns/column-table.ts';
import { concatTables } from '../../data/columns/concat.ts';
import { KIND_WORDS, tableDataset, type Dataset } from '../../data/dataset.ts';
import { dataError, note, type Problem } from '../../data/problem.ts';
import type { Value } from '../../data/value.ts';
import { isSheetPattern, sheetsMatching } from '../../data/wildcard.ts';
import type { ReadingOptions } from '../../spec/reading-options.ts';
import { crc32 } from '../bytes/crc32.ts';
import { columnsToRead } from '../columns-to-read.ts';
import { columnsOf, itemsOf } from '../field-survey.ts';
import type { InputFile, Reading, ReadRequest } from '../format.ts';
import { readData } from '../read.ts';
import { alignTable, documentAligner } from './align.ts';
import { combinedFindings, missingColumnWarnings } from './findings.ts';
import { Part, type Opener } from './part.ts';
import { addedColumns, partOptions, settle } from './settle.ts';

/** Reads files, or the sheets in them that match, as one list of rows. */
export async function readParts(files: readonly InputFile[], request: ReadRequest): Promise<Reading> {
  if (!files.length) throw dataError('The list of files is empty.');
  const { options = {} } = request;
  const added = addedColumns(options).map(([name]) => name);
  const only = request.only?.filter((name) => !added.includes(name));
  const byteCounts = new Map<InputFile, number>();
  const parts: Part<Dataset>[] = [];
  try {
    for (const file of files) {
      // A table with no column could not be told from one whose columns are all missing.
      const opener = openerOf(file, { ...request, only: only?.length ? only : undefined }, byteCounts);
      await openSheets(parts, () => new Part(file, partOptions(options), opener));
    }
    const settled = await settle(parts, options);
    const names = [...columnsToRead({ ...request, only }, settled.names)];
    const sizes = parts.map((part) => sizeOf(part.result().rows));
    const findings = combinedFindings(parts, settled.names, sizes, options);
    Object.assign(request.findings ?? {}, findings);
    const warnings = [
      ...parts.flatMap((part) => part.result().warnings.map(part.placed)),
      ...missingColumnWarnings(parts, names),
      ...settled.problems,
      ...(await copiesAmong(files, byteCounts)),
    ];
    return { ...findings, warnings, dataset: combined(parts, names, options) };
  } catch (error) {
    const failed = parts.find(({ fault }) => fault) ?? parts.at(0);
    if (failed)
      Object.assign(request.findings ?? {}, failed.findings, { detected: { ...failed.findings.detected, ...options } });
    throw error;
  }
}

function openerOf(file: InputFile, request: ReadRequest, byteCounts: Map<InputFile, number>): Opener<Dataset> {
  return async (options, findings) => {
    request.signal?.throwIfAborted();
    const bytes = await file.bytes();
    byteCounts.set(file, bytes.length);
    const { dataset, warnings } = await readData(bytes, { ...request, fileName: file.name, options, findings });
    if (dataset.kind !== 'value')
      throw dataError(`This file holds ${KIND_WORDS[dataset.kind]}, and only ${KIND_WORDS.value} can be combined.`);
    return { rows: dataset, warnings, columns: columnsOf(findings, dataset) };
  };
}

/** Adds a file's parts. Given a pattern, the workbook reader takes the first sheet that matches, and lists the others. */
async function openSheets(parts: Part<Dataset>[], newPart: () => Part<Dataset>): Promise<void> {
  const first = newPart();
  parts.push(first);
  await first.open();
  if (!isSheetPattern(first.options.sheet)) return;
  for (const [index, sheet] of sheetsMatching(first.options, first.findings.visibleSheets ?? []).entries()) {
    const part = index ? newPart() : first;
    part.isOneOfSheets = true;
    if (!index) continue;
    parts.push(part);
    await part.open({ sheet });
  }
}

const sizeOf = (dataset: Dataset): number => dataset.table?.length ?? itemsOf(dataset.data as Value).length;

function combined(parts: readonly Part<Dataset>[], names: readonly string[], options: ReadingOptions): Dataset {
  const datasets = parts.map((part) => part.result().rows);
  if (datasets.every(({ table }) => table))
    return tableDataset(
      concatTables(parts.map((part, i) => alignTable(datasets[i].table as ColumnTable, part, names, options))),
    );
  return {
    kind: 'value',
    data: parts.flatMap((part, i) => itemsOf(datasets[i].data as Value).map(documentAligner(part, options))),
  };
}

/** A file that was downloaded twice would count twice. */
async function copiesAmong(
  files: readonly InputFile[],
  byteCounts: ReadonlyMap<InputFile, number>,
): Promise<Problem[]> {
  const notes: Problem[] = [];
  const bySize = new Map<number | undefined, { file: InputFile; checksum?: number }[]>();
  for (const file of files) {
    const earlier = bySize.get(byteCounts.get(file)) ?? [];
    const checksum = earlier.length ? crc32(await file.bytes()) : undefined;
    for (const other of earlier) other.checksum ??= crc32(await other.file.bytes());
    const original = earlier.find((other) => other.checksum === checksum)?.file;
    bySize.set(byteCounts.get(file), [...earlier, { file, checksum }]);
    if (!original) continue;
    const message = `This file is the same as ${original.label ?? original.name}, so its rows count twice.`;
    notes.push(note(message, { input: file.label ?? file.name }));
  }
  return notes;
}
