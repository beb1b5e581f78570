import type { Dataset } from '../core/data/dataset.ts';
import { results } from './result-store.ts';
import type { Handle } from './protocol.ts';
import { Stage } from './stage.ts';

const stages = new Map<string, Stage>();

export const inputs: ReadonlyMap<string, Stage> = stages;

export function setInput(name: string, dataset: Dataset): Handle {
  const stage = results.add(Object.assign(Stage.of(dataset), { inputName: name }));
  stages.set(name, stage);
  return stage.handle;
}

export function removeInput(name: string): void {
  stages.delete(name);
}
