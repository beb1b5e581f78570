import { KIND_WORDS, type DataOf, type Kind } from '../core/data/dataset.ts';
import { dataError } from '../core/data/problem.ts';
import type { Handle, Held } from './protocol.ts';
import type { Stage } from './stage.ts';

const byHandle = new Map<Handle, Stage>();
const byRecipe = new Map<string, Stage>();

export function stageOf(handle: Handle): Stage {
  const stage = byHandle.get(handle);
  if (!stage) throw dataError('This result is out of date. It comes back when the steps have run again.');
  return stage;
}

export function held(handle: Handle): Held {
  return stageOf(handle);
}

/** The data behind a handle, for a service that serves one kind. */
export function heldAs<K extends Kind>(kind: K, handle: Handle): DataOf[K] {
  const { dataset } = stageOf(handle);
  if (dataset.kind !== kind) throw dataError(`This step does not give ${KIND_WORDS[kind]}.`);
  return dataset.data as DataOf[K];
}

/** A recipe is text that determines the data: what went in, and what was done to it. */
export function hold(stage: Stage, recipe?: string): Stage {
  byHandle.set(stage.handle, stage);
  if (recipe !== undefined) byRecipe.set(recipe, stage);
  return stage;
}

export function madeTo(recipe: string): Stage | undefined {
  return byRecipe.get(recipe);
}

/** Lets go of all but these stages and what they were made from. */
export function holdOnly(wanted: Iterable<Stage>): void {
  const kept = new Set(wanted);
  for (const { origin } of kept)
    for (const stage of origin ? [origin.from, ...origin.sources.values()] : []) kept.add(stage);
  for (const stages of [byHandle, byRecipe]) {
    for (const [key, stage] of stages) if (!kept.has(stage)) stages.delete(key);
  }
}
