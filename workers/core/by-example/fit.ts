import { showValue } from '../data/describe.ts';
import type { Problem } from '../data/problem.ts';
import { fieldEntries } from '../data/record.ts';
import { isRecord, type Path, type Value } from '../data/value.ts';
import type { AnyStep } from '../steps/definition/bound.ts';
import type { Effort, Field, Rows, Table } from './table.ts';

/** The rows that one value is made from. */
export interface Group {
  rows: Rows;
  /** The rows that the nearest Group by was given. */
  outer?: Rows;
}

/** One value of the example, with the rows that it must come from. */
export interface Sample<Wanted extends Value = Value> extends Group {
  wanted: Wanted;
  place: Path;
}

/** What the samples at one position of the example have in common. */
export interface Scene {
  table: Table;
  effort: Effort;
  /** The field names that lead to this position. */
  names: readonly string[];
  /** The steps here are given one item, and not a list. */
  isItem: boolean;
  /** The fields of each enclosing Group by, the nearest first. */
  keys: readonly (readonly Field[])[];
  /** The groups at this position, those that the example leaves out among them. */
  peers(): readonly Group[];
}

/** A plain value in what a fit gives, which its list may be sorted by. */
export interface Figure {
  names: readonly string[];
  read(group: Group): Value;
}

/** One way to make the samples. The lowest cost is the simplest way. */
export interface Fit {
  cost: number;
  /** Absent when nothing explains them. */
  steps?: AnyStep[];
  /** The same as one formula or one fixed text, where it can be. */
  short?: { expr: string } | { value: string };
  figures: Figure[];
  /** Most fits lose to another, so what there is to say is worked out only for the winner. */
  problems(): Problem[];
  /** The same with another formula for one figure. They agree on the samples, but may not on the other groups. */
  variants?(): Fit[];
  /** To tell it from a rival: "one entry for each city". */
  outline?: string;
}

export const COST = {
  details: 1,
  group: 2,
  extraKey: 1,
  sort: 2,
  innerList: 2,
  hiddenKey: 7,
  /** Groups of one row each are more likely just the rows, which other data would then merge. */
  idleGrouping: 3,
  /** Some entries of the example lack a field that the steps give to all. */
  missingField: 6,
  constant: 12,
  /** A text that the data holds is more likely a wrong entry than a heading. */
  constantFromData: 60,
  unexplainedOrder: 50,
  unexplained: 100,
};

/** A fit that gives just the entries shown beats one that gives more, though it takes a dearer formula for each figure. */
export function cutShortCost({ figures }: Fit): number {
  return 4 + figures.length;
}

const THE_EXAMPLE = 'the example';

export function fieldWords({ names }: Pick<Scene, 'names'>): string {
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

export function unexplained(scene: Scene, samples: readonly Sample[], hint?: () => string | undefined): Fit {
  const [{ wanted, place }] = samples;
  const leaves = leafNames(wanted);
  const problems = (): Problem[] => {
    const inside = leaves[0] ? `, with ${leaves.map((name) => `"${name}"`).join(', ')}` : ` (${showValue(wanted, 40)})`;
    const advice = hint?.() ?? 'Check it against the data, or add it afterwards with a formula.';
    return [problemAt('error', `Nothing in the data explains ${fieldWords(scene)}${inside}. ${advice}`, place)];
  };
  return { cost: COST.unexplained * leaves.length, figures: [], problems };
}

/** Rivals that cost no more than this above the winner are worth a mention. */
const CLOSE = 1.5;
const EFFORT_FOR_RIVALS = 8_000_000;

/** Keeps the cheapest of the fits offered. */
export class Contest {
  private fits: Fit[] = [];

  private wholeSince = Infinity;

  constructor(
    private readonly limit: number,
    private readonly effort: Effort,
  ) {}

  /** Once a fit explains everything, only a little more is spent on finding a simpler one. */
  get isOver(): boolean {
    return this.effort.isUsedUp || this.effort.spent > this.wholeSince + EFFORT_FOR_RIVALS;
  }

  /** What a fit must cost less than to be of interest. */
  get bound(): number {
    return Math.min(this.limit, (this.fits[0]?.cost ?? Infinity) + CLOSE);
  }

  offer(fit: Fit | undefined): void {
    if (!fit || fit.cost >= this.bound) return;
    this.fits = [...this.fits, fit].sort((a, b) => a.cost - b.cost);
    if (fit.cost < COST.unexplainedOrder) this.wholeSince = Math.min(this.wholeSince, this.effort.spent);
  }

  winner(scene: Scene, place: Path): Fit | undefined {
    const [best, ...others] = this.fits;
    const rival = others.find(({ cost, outline }) => cost < best.cost + CLOSE && outline && outline !== best.outline);
    if (!rival || !best.outline || best.cost >= COST.unexplainedOrder) return best;
    const subject = scene.names.length ? fieldWords(scene) : 'The result';
    const message = `${subject} has ${best.outline}, but ${rival.outline} fits too. More entries in the example may settle it.`;
    return { ...best, problems: () => [problemAt('warning', message, place), ...best.problems()] };
  }
}
