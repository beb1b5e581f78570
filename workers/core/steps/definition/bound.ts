import type { Rows } from '../../data/columns/selection.ts';
import type { DataOf, Kind } from '../../data/dataset.ts';
import type { FieldPath } from '../../data/field-paths.ts';
import type { Type } from '../../data/types/types.ts';
import type { Path, Scalar, Value } from '../../data/value.ts';
import type { GroupedReads, GroupTypes } from '../../formula/functions/definition.ts';
import type { Check, PlacedFormula } from '../../formula/notes/check.ts';
import type { FormulaChecks } from '../../formula/notes/formula-checks.ts';
import type { CompiledFormula } from '../../formula/runtime/compiled-formula.ts';
import type { Probe } from '../../formula/runtime/fields.ts';
import type { Action } from './action.ts';

// A spec is bound once: checked, with its formulas parsed and its steps compiled. Every pass reads the result.

/** A step as it stands in a spec, of any op. */
export interface AnyStep {
  op: string;
  [key: string]: unknown;
}

/** Gathers what steps read besides their own input. */
export interface FieldUse {
  grouped: GroupedReads;
  readSource(name: string, paths: readonly FieldPath[]): void;
}

export interface TypeContext {
  groups: GroupTypes;
  sourceType(name: string): Type;
}

/** What can be told without any data. */
export interface Analysis {
  /** What it reads of its input's items, given what is read of its result's: by default, everything. */
  reads(use: FieldUse, later?: readonly FieldPath[]): readonly FieldPath[];
  resultType(input: Type, context: TypeContext): Type;
}

export type BoundFormula = Action &
  Analysis &
  CompiledFormula &
  PlacedFormula & {
    kind: 'formula';
    /** `run` calls them. A step that evaluates the formula in another way shows them its rows. */
    checks?: FormulaChecks;
  };

export type BoundConstant = Action & Analysis & { kind: 'constant'; value: Value };

export type BoundChain = Action & Analysis & { kind: 'steps'; place: Path; steps: BoundStep[] };

/** Any of the ways in which a step is told how to get a value. */
export type BoundValue = BoundFormula | BoundConstant | BoundChain;

/** Another input or flow, which is run before the step that names it. */
export interface BoundSource<K extends Kind> {
  name: string;
  data(): DataOf[K];
  /** The same, with no records made of rows that are held by column. */
  rows(): Rows;
}

/** Each call goes through the rows again. A quiet pass reports nothing, as another will. */
export type BatchSource = (options?: { isQuiet?: boolean }) => AsyncIterable<Value[]> | Iterable<Value[]>;

/** Whether a step can take its input a batch at a time: by running on each alone, or in a way of its own. */
export type Streaming = 'none' | 'rowByRow' | { transform(batches: BatchSource): AsyncIterable<Value[]> };

export interface BoundStep extends Analysis {
  /** As it is written. */
  step: AnyStep;
  place: Path;
  /** What its definition's `bind` gave. */
  args: unknown;
  /** Unknown for an unknown op. */
  gives?: Kind;
  streaming: Streaming;
  action: Action;
  /** Whether the spec has a fault here or in the steps inside. */
  isBroken: boolean;
  /** The lists of steps that are written inside it. */
  chains: BoundChain[];
  /** The inputs and flows that it reads, and the fields that it mentions, the steps inside it included. */
  sources: string[];
  probes: Probe[];
  /** What looks for notes, in the steps inside it too. */
  checks: Check[];
  /** What `param` and `today` give in it and in its nested steps. Its text does not show them. */
  boundValues: Scalar[];
}
