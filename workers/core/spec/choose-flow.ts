import { specError } from '../data/problem.ts';
import { spellingHint } from '../data/spelling.ts';
import type { Flow, Spec } from './spec.ts';

/** The flow of this name, by default the last. */
export function chooseFlow({ flows }: Spec, name?: string): Flow {
  const flow = name === undefined ? flows.at(-1) : flows.find((candidate) => candidate.name === name);
  if (flow) return flow;
  if (name === undefined) throw specError('The spec has no flow to run.', ['flows']);
  const names = flows.map((candidate) => candidate.name);
  throw specError(`The spec has no flow named "${name}".${spellingHint(name, names)}`);
}
