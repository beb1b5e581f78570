import { showPath } from '../../data/describe.ts';
import type { Path } from '../../data/value.ts';
import type { Place } from './places.ts';

/** What lineage meets on its way back from a figure, beside the places in each step's input. */
export class Trail {
  readonly formulas = new Map<string, { source: string; spec: Path }>();
  readonly steps = new Map<string, Path>();
  /** Places in the inputs and flows that lookups read, yet to be followed. */
  readonly reached: { source: string; places: Place[] }[] = [];
  private readonly outers = new Map<object, Map<object, Place[]>>();

  noteFormula(source: string, spec: Path): void {
    this.formulas.set(showPath(spec), { source, spec });
  }

  noteStep(place: Path): void {
    this.steps.set(showPath(place), place);
  }

  /** `outer` reads what a `groupby` was given. Every group reads the same, so it is traced once. */
  reachOuter(grouping: object, formula: object, trace: () => Place[]): void {
    const traced = this.outers.get(grouping) ?? new Map<object, Place[]>();
    this.outers.set(grouping, traced);
    if (!traced.has(formula)) traced.set(formula, trace());
  }

  takeOuter(grouping: object): Place[] {
    const traced = this.outers.get(grouping) ?? new Map<object, Place[]>();
    const places = [...traced.values()].flat();
    for (const formula of traced.keys()) traced.set(formula, []);
    return places;
  }
}
