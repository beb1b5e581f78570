import type { Path } from '../core/data/value.ts';
import { Trail } from '../core/formula/runtime/trail.ts';
import { hold, stageOf } from './held.ts';
import type { Handle, Lineage, LineageSource } from './protocol.ts';
import { itemsAt } from './source-items.ts';
import { Stage } from './stage.ts';

const LISTS_KEPT = 8;

const recent = new Map<Stage, Path[]>();

/** The lists of source rows that the page may still be showing. */
export function recentLineage(): Iterable<Stage> {
  return recent.keys();
}

/** Works back from a place in a result to the rows of the inputs that are behind it. */
export function lineage(handle: Handle, path: Path): Lineage {
  const trail = new Trail();
  const reached = new Map<Stage, Path[]>();
  const pending: [Stage, Path[]][] = [[stageOf(handle), [path]]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [stage, places] = next;
    const { origin } = stage;
    if (!origin) {
      reached.set(stage, reached.get(stage)?.concat(places) ?? places);
      continue;
    }
    const behind = origin.back(places, trail);
    for (const { source, places: there } of trail.reached.splice(0)) {
      pending.push([origin.sources.get(source) as Stage, there]);
    }
    pending.push([origin.from, behind]);
  }
  const sources = [...reached].map(([stage, places]) => sourceOf(stage, places)).filter(({ count }) => count > 0);
  return { formulas: [...trail.formulas.values()], steps: [...trail.steps.values()], sources };
}

function sourceOf({ dataset, inputName = '' }: Stage, reached: readonly Path[]): LineageSource {
  const { places, items } = itemsAt(dataset, reached);
  const stage = hold(new Stage('value', items));
  recent.set(stage, places);
  for (const old of [...recent.keys()].slice(0, -LISTS_KEPT)) recent.delete(old);
  return { input: inputName, count: items.length, handle: stage.handle };
}

/** Where the items of a `LineageSource` stand in their input. */
export function places(handle: Handle, from: number, to: number): Path[] {
  return recent.get(stageOf(handle))?.slice(from, to) ?? [];
}
