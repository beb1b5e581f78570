import { KIND_WORDS, type DataOf, type Dataset, type Kind } from '../data/dataset.ts';
import { specError, type Problem } from '../data/problem.ts';
import { finish } from '../data/work.ts';
import { flatRows } from '../report/flatten.ts';
import { DELIMITERS } from '../spec/reading-options.ts';
import type { Output, Pieces, WriteOptions, WriterEntry } from './format.ts';
import { writers } from './writers.ts';

export interface Written {
  output: Output;
  warnings: Problem[];
}

export interface FormatChoice {
  format: string;
  title: string;
  extensions: readonly string[];
}

/** Writes data in one of `formatsFor(dataset.kind)`. */
export async function writeData(dataset: Dataset, format: string, options: WriteOptions = {}): Promise<Written> {
  checkCsvOptions(format, options);
  const warnings: Problem[] = [];
  const write = await writerOf(dataset.kind, format).load();
  const output = await write(inLayout(dataset, options).data as DataOf[Kind], {
    ...options,
    warn: (problem) => warnings.push(problem),
  });
  return { output, warnings };
}

/** As `writeData`, for a file of any size. Undefined if the format is only written whole. */
export async function writeInPieces(
  dataset: Dataset,
  format: string,
  options: WriteOptions = {},
): Promise<{ pieces: Pieces; warnings: Problem[] } | undefined> {
  checkCsvOptions(format, options);
  const warnings: Problem[] = [];
  const write = await writerOf(dataset.kind, format).loadPieces?.();
  return (
    write && {
      pieces: write(inLayout(dataset, options), { ...options, warn: (problem) => warnings.push(problem) }),
      warnings,
    }
  );
}

function inLayout(dataset: Dataset, { flat }: WriteOptions): Dataset {
  if (!flat) return dataset;
  if (dataset.kind !== 'value')
    throw specError(`Only a report can be written flat, but this is ${KIND_WORDS[dataset.kind]}.`);
  return { kind: 'value', data: finish(flatRows(dataset.data)) };
}

/** Throws if an option of CSV has an unknown value, or is given for another format. */
export function checkCsvOptions(format: string, { delimiter, decimal, bom, spacedTimes }: WriteOptions): void {
  if (delimiter !== undefined && !DELIMITERS.includes(delimiter))
    throw specError('The delimiter must be a comma, a semicolon, a tab or a bar.');
  if (decimal !== undefined && decimal !== '.' && decimal !== ',')
    throw specError('The decimal mark must be a point or a comma.');
  const given =
    (delimiter && 'A delimiter') ||
    (decimal && 'A decimal mark') ||
    (bom && 'A byte-order mark') ||
    (spacedTimes && 'A space before times');
  if (given && format !== 'csv' && format !== 'tsv')
    throw specError(`${given} is for CSV and TSV, but the format is "${format}".`);
}

function writerOf<K extends Kind>(kind: K, format: string): WriterEntry<K> {
  if (Object.hasOwn(writers[kind], format)) return writers[kind][format];
  const formats = Object.keys(writers[kind]).join(', ');
  throw specError(`There is no format "${format}" for ${KIND_WORDS[kind]}. The formats are ${formats}.`);
}

export function formatsFor(kind: Kind): FormatChoice[] {
  return Object.entries(writers[kind]).map(([format, { title, extensions }]) => ({ format, title, extensions }));
}

/** The format that the path's extension stands for, if any. */
export function formatOfPath(kind: Kind, path: string): string | undefined {
  const name = path.toLowerCase();
  return formatsFor(kind).find(({ extensions }) => extensions.some((extension) => name.endsWith(`.${extension}`)))
    ?.format;
}
