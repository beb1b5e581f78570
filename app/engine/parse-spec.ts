import { parseJson, type Spec } from '../../workers/core/descriptions.ts';
import { engine, WorkerLost } from './client.ts';

/** Checking a spec compiles its steps, so the worker does it. Rejects with the spec's problems. */
export async function parseSpec(text: string): Promise<Spec> {
  const ask = (): Promise<string> => engine().specs.parse(text);
  // The run loop may replace the worker meanwhile, which is no fault of the spec.
  const json = await ask().catch((error: unknown) => (error instanceof WorkerLost ? ask() : Promise.reject(error)));
  return parseJson(json) as unknown as Spec;
}
