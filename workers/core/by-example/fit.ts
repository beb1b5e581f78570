import { showValue } from '../data/describe.ts';
import type { Problem } from '../data/problem.ts';
import { fieldEntries } from '../data/record.ts';
import { isRecord, type Path, type Value } from '../data/value.ts';
import type { AnyStep } from '../steps/definition/bound.ts';
import type { Budget, ExampleField, ExampleRows, ExampleTable } from './table.ts';

/** The rows that one value is made from. */
export interface RowGroup {
  rows: ExampleRows;
  /** The rows that the nearest Group by was given. */
  outer?: ExampleRows;
}

/** One value of the example, with the rows that it must come from. */
export interface ExampleSample<Wanted extends Value = Value> extends RowGroup {
  wanted: Wanted;
  place: Path;
}

/** The context shared by the samples at one position of the example. */
export interface FitContext {
  table: ExampleTable;
  budget: Budget;
  /** The field names that lead to this position. */
  names: readonly string[];
  /** The steps here are given one item, and not a list. */
  isItem: boolean;
  /** The fields of each enclosing Group by, the nearest first. */
  keys: readonly (readonly ExampleField[])[];
  /** All the groups at this position, including those that the example omits. */
  peers(): readonly RowGroup[];
}

/** A scalar in a fit's output, which the enclosing list may be sorted by. */
export interface OutputValue {
  names: readonly string[];
  read(group: RowGroup): Value;
}

/** One way to make the samples. The lowest cost is the simplest way. */
export interface Fit {
  cost: number;
  /** Absent when nothing explains them. */
  steps?: AnyStep[];
  /** The steps as one formula or one constant, where possible. */
  short?: { expr: string } | { value: string };
  figures: OutputValue[];
  /** Lazy, because only the winning fit's problems are needed. */
  problems(): Problem[];
  /** The same fit with another formula for one value. They agree on the samples, but may differ on other groups. */
  variants?(): Fit[];
  /** Describes it in a warning about alternatives: "one entry for each city". */
  description?: string;
}

export const COST = {
  details: 1,
  group: 2,
  extraKey: 1,
  sort: 2,
  innerList: 2,
  hiddenKey: 7,
  /** Groups of one row each are more likely plain rows, which grouping would wrongly merge in other data. */
  oneRowGroups: 3,
  /** Some entries of the example lack a field that the steps give to all. */
  missingField: 6,
  constant: 12,
  /** A text that occurs in the data is more likely a wrong entry than a heading. */
  constantFromData: 60,
  unexplainedOrder: 50,
  unexplained: 100,
};

/** The penalty for giving more entries than the example shows. It outweighs a costlier formula for each value. */
export function truncationCost({ figures }: Fit): number {
  return 4 + figures.length;
}

const THE_EXAMPLE = 'the example';

export function fieldWords({ names }: Pick<FitContext, 'names'>): string {
  return names.length ? `"${names.join('.')}"` : THE_EXAMPLE;
}

export function problemAt(severity: Problem['severity'], message: string, place: Path): Problem {
  return { severity, message, data: { input: THE_EXAMPLE, path: place } };
}

/** The names of the plain values in a part of the example. A list counts by its first entry. */
function leafNames(value: Value, names: readonly string[] = []): string[] {
  if (Array.isArray(value) && value.length) return leafNames(value[0], names);
  const below = isRecord(value) ? fieldEntries(value).flatMap(([name, part]) => leafNames(part, [...names, name])) : [];
  return below.length ? below : [names.join('.')];
}

export function unexplained(
  context: FitContext,
  samples: readonly ExampleSample[],
  hint?: () => string | undefined,
): Fit {
  const [{ wanted, place }] = samples;
  const leaves = leafNames(wanted);
  const problems = (): Problem[] => {
    const inside = leaves[0] ? `, with ${leaves.map((name) => `"${name}"`).join(', ')}` : ` (${showValue(wanted, 40)})`;
    const advice = hint?.() ?? 'Check it against the data, or add it afterwards with a formula.';
    return [problemAt('error', `Nothing in the data explains ${fieldWords(context)}${inside}. ${advice}`, place)];
  };
  return { cost: COST.unexplained * leaves.length, figures: [], problems };
}

/** An alternative within this cost of the winner gets a warning. */
const CLOSE_COST = 1.5;
const BUDGET_FOR_ALTERNATIVES = 8_000_000;

/** Keeps the cheapest of the fits offered. */
export class BestFits {
  private fits: Fit[] = [];

  private completeAt = Infinity;

  constructor(
    private readonly limit: number,
    private readonly budget: Budget,
  ) {}

  /** Once a fit explains everything, only a small budget is left for finding a simpler one. */
  get isOver(): boolean {
    return this.budget.isUsedUp || this.budget.spent > this.completeAt + BUDGET_FOR_ALTERNATIVES;
  }

  /** A new fit must cost less than this to be kept. */
  get bound(): number {
    return Math.min(this.limit, (this.fits[0]?.cost ?? Infinity) + CLOSE_COST);
  }

  offer(fit: Fit | undefined): void {
    if (!fit || fit.cost >= this.bound) return;
    this.fits = [...this.fits, fit].sort((a, b) => a.cost - b.cost);
    if (fit.cost < COST.unexplainedOrder) this.completeAt = Math.min(this.completeAt, this.budget.spent);
  }

  winner(context: FitContext, place: Path): Fit | undefined {
    const [best, ...others] = this.fits;
    const alternative = others.find(
      ({ cost, description }) => cost < best.cost + CLOSE_COST && description && description !== best.description,
    );
    if (!alternative || !best.description || best.cost >= COST.unexplainedOrder) return best;
    const subject = context.names.length ? fieldWords(context) : 'The result';
    const message = `${subject} has ${best.description}, but ${alternative.description} fits too. More entries in the example may settle it.`;
    return { ...best, problems: () => [problemAt('warning', message, place), ...best.problems()] };
  }
}
