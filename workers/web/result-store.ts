import { KIND_WORDS, heldValue, type DataOf, type Dataset, type HeldValue, type Kind } from '../core/data/dataset.ts';
import { dataError } from '../core/data/problem.ts';
import type { Handle } from './protocol.ts';
import type { Stage } from './stage.ts';

/** The results that the worker keeps: by handle for the page, and by cache key for later runs. */
class ResultStore {
  private readonly byHandle = new Map<Handle, Stage>();
  private readonly byCacheKey = new Map<string, Stage>();

  get(handle: Handle): Stage {
    const stage = this.byHandle.get(handle);
    if (!stage) throw dataError('This result is out of date. It comes back when the steps have run again.');
    return stage;
  }

  /** A result that must be of this kind. */
  getDataset(kind: Kind, handle: Handle): Dataset {
    const { dataset } = this.get(handle);
    if (dataset.kind !== kind) throw dataError(`This step does not give ${KIND_WORDS[kind]}.`);
    return dataset;
  }

  /** Of a table, this makes every record. */
  getData<K extends Kind>(kind: K, handle: Handle): DataOf[K] {
    return this.getDataset(kind, handle).data as DataOf[K];
  }

  getValue(handle: Handle): HeldValue {
    return heldValue(this.getDataset('value', handle));
  }

  getCached(cacheKey: string): Stage | undefined {
    return this.byCacheKey.get(cacheKey);
  }

  /** `cacheKey` must determine the data: it names the inputs and the step. */
  add(stage: Stage, cacheKey?: string): Stage {
    this.byHandle.set(stage.handle, stage);
    if (cacheKey !== undefined) this.byCacheKey.set(cacheKey, stage);
    return stage;
  }

  /** Evicts everything but these stages and those that they were made from. */
  retain(wanted: Iterable<Stage>): void {
    const kept = new Set(wanted);
    for (const { origin } of kept)
      for (const stage of origin ? [origin.from, ...origin.sources.values()] : []) kept.add(stage);
    for (const { said } of kept) for (const list of said?.rows ?? []) kept.add(list);
    for (const stages of [this.byHandle, this.byCacheKey]) {
      for (const [key, stage] of stages) if (!kept.has(stage)) stages.delete(key);
    }
  }
}

export const results = new ResultStore();
