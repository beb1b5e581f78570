import type { Dataset, Kind } from '../data/dataset.ts';
import type { TreeNode } from '../data/forest.ts';
import { isNote, type Problem } from '../data/problem.ts';
import type { Tables } from '../data/tables.ts';
import { isRecord, type Value } from '../data/value.ts';
import { treesFromJson } from '../formats/forests/read-json.ts';
import { tablesFromJson } from '../formats/json/read-tables.ts';
import { toValue } from './to-value.ts';

/** Data of any kind in its JSON form: a value, `{ tables, relations, conflicts }`, or a list of trees. */
export type Data = Value | Tables | readonly TreeNode[];

export interface Outcome<Result = Data> {
  result: Result;
  /** Reasons why the result is probably wrong. */
  warnings: Problem[];
  /** Where the result follows the rules, and may not be what was meant. */
  notes: Problem[];
}

export function outcomeOf<Result>(result: Result, problems: readonly Problem[]): Outcome<Result> {
  return { result, warnings: problems.filter((problem) => !isNote(problem)), notes: problems.filter(isNote) };
}

/** The tables and forests that were handed out, which need no checking when they come back. */
const handedOut = new WeakMap<object, Dataset>();

export function jsonForm(dataset: Dataset): Data {
  if (dataset.kind === 'value') return dataset.data;
  const data = dataset.kind === 'forest' ? dataset.data.trees : dataset.data;
  handedOut.set(data, dataset);
  return data;
}

function apparentKind(data: unknown): Kind {
  const isTables = isRecord(data) && Array.isArray(data.tables) && Array.isArray(data.relations);
  return isTables ? 'tables' : 'value';
}

/** `kind` is what the data is to be taken as, where that is known. */
export function datasetOf(data: unknown, kind?: Kind, input?: string): Dataset {
  const known = handedOut.get(data as object);
  if (known && (kind ?? known.kind) === known.kind) return known;
  const value = toValue(data, input);
  kind ??= apparentKind(value);
  if (kind === 'value') return { kind, data: value };
  return kind === 'tables' ? { kind, data: tablesFromJson(value) } : { kind, data: { trees: treesFromJson(value) } };
}
