import { dataError, note, warning, type Problem } from '../../data/problem.ts';
import { fieldEntries, recordOf } from '../../data/record.ts';
import { looseName, type ColumnType, type ReadingOptions } from '../../spec/reading-options.ts';
import { isSurveyed } from '../field-survey.ts';
import type { ColumnFinding } from '../format.ts';
import { unanimous } from '../grid/conventions.ts';
import { declaredType } from '../grid/declared.ts';
import { typeFix, withFixes } from '../grid/fixes.ts';
import type { Part, PartFacts } from './part.ts';

// Makes the parts of an input agree on the names and types of their columns. A part is read again only if it must change.

export interface Settled {
  /** In order of first appearance, without the added ones. */
  names: string[];
  problems: Problem[];
}

/** The columns that say where a row came from, each with its value in a part. */
export function addedColumns({ fileColumn, sheetColumn }: ReadingOptions, part?: PartFacts): [string, string | null][] {
  const all = [
    [fileColumn, part?.file.name],
    [sheetColumn, part?.sheet],
  ];
  return all.flatMap(([name, value = null]) => (name === undefined ? [] : [[name, value]]));
}

/** The options with which each part is read first. */
export function partOptions(options: ReadingOptions): ReadingOptions {
  const added = addedColumns(options).map(([name]) => name);
  if (added.length > new Set(added).size) throw dataError('The options "fileColumn" and "sheetColumn" need two names.');
  const typed = added.find((name) => (declaredType(options, name) ?? 'text') !== 'text');
  if (typed) throw dataError(`The column "${typed}" holds names, which are text. Convert it in a step instead.`);
  const columns = options.columns && recordOf(fieldEntries(options.columns).filter(([name]) => !added.includes(name)));
  return { ...options, ...(columns && { columns }) };
}

/** A part's column of this name in the whole. */
export function columnIn({ columns, nameOf }: PartFacts, name: string): ColumnFinding | undefined {
  return columns.find((column) => nameOf.get(column.name) === name);
}

export async function settle<Rows>(parts: readonly Part<Rows>[], options: ReadingOptions): Promise<Settled> {
  const present = new Set(parts.flatMap(({ columns }) => columns.map(({ name }) => name)));
  for (const part of parts) await part.excuseMissing((name) => present.has(name));
  const problems = await shareDateOrder(parts);
  for (const part of parts) part.result();
  await shareLists(parts);

  const names = matchNames(parts);
  for (const [name] of addedColumns(options)) {
    const owner = parts.find((part) => columnIn(part, name));
    const message = `There is a column "${name}" already. Choose another name for the column that says where a row came from.`;
    if (owner) throw dataError(message, { input: owner.label });
  }
  const types = parts.length > 1 ? names.map((name) => settleType(parts, name, problems)) : [];
  const typeOf = new Map(types.map((type, i) => [names[i], type]));
  for (const part of parts) {
    const changed = part.columns.flatMap(({ name, type }): [string, ColumnType][] => {
      const wanted = typeOf.get(part.nameOf.get(name) as string);
      return type && wanted && type !== wanted && !isDateAsText(part, type, wanted) ? [[name, wanted]] : [];
    });
    if (changed.length)
      await part.open({ columns: recordOf([...fieldEntries(part.options.columns ?? {}), ...changed]) });
    part.result();
  }
  return { names, problems };
}

/** A file of the first twelve days of a month cannot tell the day from the month, but the other files can. */
async function shareDateOrder<Rows>(parts: readonly Part<Rows>[]): Promise<Problem[]> {
  const dateOrder = unanimous(parts.map(({ findings }) => findings.detected.dateOrder));
  const notes: Problem[] = [];
  for (const part of dateOrder ? parts : []) {
    const date = part.columns.find(({ ambiguousDate }) => ambiguousDate)?.ambiguousDate;
    if (!date) continue;
    await part.open({ dateOrder });
    const first = dateOrder === 'dmy' ? 'day' : 'month';
    notes.push(
      part.placed(note(`Dates such as "${date}" are read with the ${first} first, as in the rest of the data.`)),
    );
  }
  return notes;
}

/** An XML element that repeats in one file is a list in all. */
async function shareLists<Rows>(parts: readonly Part<Rows>[]): Promise<void> {
  const lists = [...new Set(parts.flatMap(({ findings }) => findings.detected.lists ?? []))];
  for (const part of parts) {
    const { format, lists: own = [] } = part.findings.detected;
    if (format === 'xml' && own.length < lists.length) await part.open({ lists });
  }
}

/** Sets each part's `nameOf`. A header takes the first spelling that loosely equals it, unless its file has that too. */
function matchNames(parts: readonly PartFacts[]): string[] {
  const names = new Set<string>();
  const spellings = new Map<string, string>();
  for (const { columns, nameOf, findings } of parts) {
    const taken = new Set(columns.map(({ name }) => name));
    for (const { name } of columns) {
      const earlier = names.has(name) || findings.detected.format === 'xml' ? name : spellings.get(looseName(name));
      const common = earlier === undefined || taken.has(earlier) ? name : earlier;
      nameOf.set(name, common);
      for (const set of [taken, names]) set.add(common);
      if (!spellings.has(looseName(common))) spellings.set(looseName(common), common);
    }
  }
  return [...names];
}

/** JSON and Parquet hold a date as text, which needs no change to stand beside dates. */
function isDateAsText({ findings }: PartFacts, type: ColumnType, other: ColumnType | undefined): boolean {
  return type === 'text' && other === 'date' && !isSurveyed(findings);
}

/** The type that the column would have if all the rows were in one file. */
function settleType(parts: readonly PartFacts[], name: string, problems: Problem[]): ColumnType | undefined {
  const all = parts.flatMap((part) => {
    const { type, onlyHas } = columnIn(part, name) ?? {};
    return type && onlyHas !== 'nullMarkers' ? [{ part, type, onlyHas }] : [];
  });
  const date = all.find(({ type }) => type === 'date')?.type;
  const votes = all.filter(({ part, type }) => !isDateAsText(part, type, date));
  if (votes.every(({ type }) => type === votes[0].type)) return votes.at(0)?.type;
  const odd =
    votes.find(({ type, onlyHas }) => type === 'text' && !onlyHas) ?? votes.findLast(({ onlyHas }) => !onlyHas);
  const other = votes.find(({ type, onlyHas }) => type !== odd?.type && !onlyHas);
  if (odd && other) {
    const holds = `holds ${PLURALS[odd.type]} here and ${PLURALS[other.type]} in ${other.part.label}`;
    const problem = warning(
      `The column "${name}" ${holds}, so all of it is read as text. Correct the file, or set the column's type.`,
    );
    problems.push(odd.part.placed(withFixes(problem, typeFix('Read it as text', name, 'text'))));
  }
  return 'text';
}

const PLURALS: Record<ColumnType, string> = {
  text: 'text',
  number: 'numbers',
  boolean: 'true and false',
  date: 'dates',
};
