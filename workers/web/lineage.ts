import type { Path } from '../core/data/value.ts';
import type { Place } from '../core/formula/runtime/places.ts';
import { Trail } from '../core/formula/runtime/trail.ts';
import { results } from './result-store.ts';
import type { Handle, Lineage, LineageSource } from './protocol.ts';
import { itemsAt, type SourceItems } from './source-items.ts';
import { Stage } from './stage.ts';

const LISTS_KEPT = 8;

const recent = new Map<Stage, SourceItems['places']>();

/** The lists of source rows that the page may still be showing, which must stay in the store. */
export function recentLineage(): Iterable<Stage> {
  return recent.keys();
}

/** Traces a place in a result back to the input rows that it came from. */
export function lineage(handle: Handle, path: Path): Lineage {
  const trail = new Trail();
  const reached = new Map<Stage, Place[]>();
  const pending: [Stage, Place[]][] = [[results.get(handle), [path]]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [stage, places] = next;
    const { origin } = stage;
    if (!origin) {
      reached.set(stage, reached.get(stage)?.concat(places) ?? places);
      continue;
    }
    const behind = origin.trace(places, trail);
    for (const { source, places: there } of trail.reached.splice(0)) {
      pending.push([origin.sources.get(source) as Stage, there]);
    }
    pending.push([origin.from, behind]);
  }
  const sources = [...reached].map(([stage, places]) => sourceOf(stage, places)).filter(({ count }) => count > 0);
  return { formulas: [...trail.formulas.values()], steps: [...trail.steps.values()], sources };
}

function sourceOf({ dataset, inputName = '' }: Stage, reached: readonly Place[]): LineageSource {
  const { places, items } = itemsAt(dataset, reached);
  const stage = results.add(new Stage('value', items));
  recent.set(stage, places);
  for (const old of [...recent.keys()].slice(0, -LISTS_KEPT)) recent.delete(old);
  return { input: inputName, count: items.length, handle: stage.handle };
}

/** The paths in their input of a `LineageSource`'s items. */
export function places(handle: Handle, from: number, to: number): Path[] {
  return recent.get(results.get(handle))?.(from, to) ?? [];
}
