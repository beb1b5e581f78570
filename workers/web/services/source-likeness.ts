import { EspalierError } from '../../core/data/problem.ts';
import { columnsOf } from '../../core/formats/field-survey.ts';
import { emptyFindings, type Findings, type ReadRequest } from '../../core/formats/format.ts';
import { readData } from '../../core/formats/read.ts';
import { looseName, type ReadingOptions } from '../../core/spec/reading-options.ts';

const SAMPLE_BYTES = 64_000;
const IN_LINES = /\.(csv|tsv|txt|jsonl|ndjson)$/i;

export interface Look {
  /** The columns' names, in their loose form. None if the file cannot be read as far as its header. */
  names: Set<string>;
  findings: Findings;
  /** False for tables and trees. */
  isRows: boolean;
}

export async function lookAt(bytes: Uint8Array, request: ReadRequest): Promise<Look> {
  const findings = emptyFindings();
  const reading = await readData(bytes, { ...request, findings }).catch((error: unknown) => {
    if (!(error instanceof EspalierError)) throw error;
  });
  const names = new Set(columnsOf(findings, reading?.dataset).map(({ name }) => looseName(name)));
  return { names, findings, isRows: (reading?.dataset.kind ?? 'value') === 'value' };
}

/** The share of the longer list of names that the other has too. */
export function overlap(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  return [...a].filter((name) => b.has(name)).length / Math.max(a.size, b.size, 1);
}

const withoutDigits = (name: string): string => name.toLowerCase().replace(/\d+/g, '0');

/** The groups of two or more that are alike, by their places. One that is numbered like another may differ more, or be damaged. */
function likeGroups(names: readonly string[], looks: readonly Look[]): number[][] {
  const areAlike = (a: number, b: number): boolean => {
    const [first, second] = [looks[a].names, looks[b].names];
    if (withoutDigits(names[a]) !== withoutDigits(names[b])) return overlap(first, second) >= 0.75;
    return !first.size || !second.size || overlap(first, second) >= 0.5;
  };
  const groups: number[][] = [];
  looks.forEach(({ isRows }, place) => {
    if (!isRows) return;
    const group = groups.find((others) => others.some((other) => areAlike(other, place)));
    if (group) group.push(place);
    else groups.push([place]);
  });
  return groups.filter(({ length }) => length > 1);
}

async function sampleOf(file: File, maxBytes: number): Promise<Uint8Array> {
  if (!IN_LINES.test(file.name) && file.size > maxBytes) return new Uint8Array();
  if (!IN_LINES.test(file.name) || file.size <= SAMPLE_BYTES) return new Uint8Array(await file.arrayBuffer());
  const start = new Uint8Array(await file.slice(0, SAMPLE_BYTES).arrayBuffer());
  const end = start.lastIndexOf(10) + 1 || start.length;
  // In UTF-16LE the line feed's second byte follows.
  return start.subarray(0, start[end] === 0 && end % 2 ? end + 1 : end);
}

export async function likeFiles(files: readonly File[], maxBytes: number): Promise<number[][]> {
  const looks: Look[] = [];
  for (const file of files) {
    const bytes = await sampleOf(file, maxBytes);
    looks.push(await lookAt(bytes, { fileName: file.name, maxBytes }));
  }
  return likeGroups(
    files.map(({ name }) => name),
    looks,
  );
}

export async function lookAtSheets(
  bytes: Uint8Array,
  sheets: readonly string[],
  request: ReadRequest,
): Promise<Look[]> {
  const { rename, headerRows }: ReadingOptions = request.options ?? {};
  const looks: Look[] = [];
  for (const sheet of sheets) looks.push(await lookAt(bytes, { ...request, options: { sheet, rename, headerRows } }));
  return looks;
}

/** The largest group of like sheets. */
export async function likeSheets(
  bytes: Uint8Array,
  sheets: readonly string[],
  request: ReadRequest,
): Promise<string[]> {
  const groups = likeGroups(sheets, await lookAtSheets(bytes, sheets, request));
  return (groups.sort((a, b) => b.length - a.length).at(0) ?? []).map((place) => sheets[place]);
}
