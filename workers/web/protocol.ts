import type { Dataset, Kind } from '../core/data/dataset.ts';
import type { Problem } from '../core/data/problem.ts';
import type { Path } from '../core/data/value.ts';
import type { RunValues } from '../core/spec/params.ts';
import type { AnyStep } from '../core/steps/definition/bound.ts';

// The messages between the page and the worker. Specs pass as JSON text, since cloning would reorder their fields.

/** Identifies data in the worker's result store. The same data keeps its handle from run to run. */
export type Handle = string;

export type FieldType = 'text' | 'number' | 'boolean' | 'date' | 'record' | 'list' | 'mixed' | 'empty';

/** A field of the data at some point in a spec. */
export interface Field {
  name: string;
  type: FieldType;
  /** For a list, the type of its items. */
  itemType?: FieldType;
  /** The fields of a record, or of a list's records. */
  fields?: Field[];
}

export interface FieldProfile extends Field {
  /** From 0 to 1. */
  emptyShare: number;
  /** Counts: a histogram for numbers and dates, else the commonest values first. */
  distribution: { label: string; count: number }[];
  fields?: FieldProfile[];
}

/** A point in a spec whose data the page wants to preview. */
export interface PreviewTarget {
  /** A list of steps (`['flows', 0, 'steps']`, `['flows', 0, 'steps', 1, 'each']`), or an input (`['inputs', 'sales']`). */
  list: Path;
  /** How many of the list's steps have run: 0 is what enters the list. */
  after: number;
}

export interface RunRequest {
  spec: string;
  /** Values for the spec's parameters, in their types. One that is left out has its default. */
  params?: RunValues['params'];
  /** The points to summarise, under names that the page chooses. */
  targets: Record<string, PreviewTarget>;
  /** The group (or item, in a `map`) to look inside, by `showPath` of its step; the first by default. */
  chosen?: Record<string, number>;
}

/** One `groupby` or `map` around a preview target. `Engine.choices` lists its groups or items. */
export interface EnclosingStep {
  step: Path;
  chosen: number;
  count: number;
  label: string;
}

export interface Choice {
  index: number;
  label: string;
}

export interface Summary {
  handle: Handle;
  kind: Kind;
  /** What the value is; `list` for tables and forests. */
  shape: 'list' | 'record' | 'scalar';
  /** Items, tables or trees; 1 for a record or scalar. */
  count: number;
  /** "7 rows", "2 groups", "6 tables". */
  label: string;
  /** The fields of the record or of the list's records; for tables, one list field a table. */
  fields: Field[];
  /** For a list, the type of its items. */
  itemType?: FieldType;
  /** Outermost first. */
  enclosures: EnclosingStep[];
}

/** A problem as the page gets it. Its rows stay in the worker, as a list to page through like any value. */
export interface ReportedProblem extends Omit<Problem, 'rows'> {
  shownRows?: { handle: Handle; shown: number; count: number };
}

export interface RunReport {
  /** An error stops only the steps that depend on it. The targets after it have no summary. */
  problems: ReportedProblem[];
  summaries: Record<string, Summary>;
  milliseconds: number;
}

/** The result that a handle refers to. */
export interface StoredResult {
  dataset: Dataset;
  /** The step that made it, and that step's input. Absent for an input. */
  madeBy?: { step: AnyStep; input: StoredResult };
}

export interface LineageSource {
  input: string;
  /** How many rows or items of that input. */
  count: number;
  /** A list of those rows or items, to page through like any value. `Engine.places` gives their paths. */
  handle: Handle;
}

export interface Lineage {
  /** The formulas that made the figure, the last applied first. */
  formulas: { source: string; spec: Path }[];
  /** The steps that it passed through, as places in the spec of the run. */
  steps: Path[];
  sources: LineageSource[];
}
