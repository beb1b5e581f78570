import type { Kind } from '../data/dataset.ts';
import type { Path } from '../data/value.ts';
import type { Probe } from '../formula/fields.ts';
import { amended } from '../problem.ts';
import type { Flowing } from '../values/selection.ts';
import { runNow, type Action } from '../values/value-step.ts';
import type { AnyStep, Scope } from './step.ts';
import type { Trail } from './trail.ts';
import type { Work } from './work.ts';

/** A step, compiled. Tables and forests pass through its action just as values do. */
export interface Link {
  step: AnyStep;
  place: Path;
  /** Unknown for an unknown op. */
  gives?: Kind;
  action: Action;
  /** Whether the spec has a fault here or in the steps inside. */
  isBroken: boolean;
  /** The lists of steps inside it. */
  chains: Chain[];
  /** The inputs and flows that it reads, and the fields that it mentions, the steps inside it included. */
  sources: string[];
  probes: Probe[];
}

/** A list of steps, compiled. */
export interface Chain {
  place: Path;
  links: Link[];
  action: Action;
}

const atStep = (error: unknown, { place }: Link): unknown => amended(error, (problem) => ({ spec: place, ...problem }));

function runLink(link: Link, input: Flowing, scope: Scope): Flowing {
  try {
    return runNow(link.action, input, scope);
  } catch (error) {
    throw atStep(error, link);
  }
}

export function* workLink(link: Link, input: Flowing, scope: Scope): Work<Flowing> {
  const { action } = link;
  try {
    return 'run' in action ? action.run(input, scope) : yield* action.work(input, scope);
  } catch (error) {
    throw atStep(error, link);
  }
}

export function traceLink(link: Link, input: Flowing, scope: Scope, places: readonly Path[], trail: Trail): Path[] {
  if (!places.length) return [];
  trail.noteStep(link.place);
  return link.action.trace(input, scope, places, trail);
}

export function chainOf(links: Link[], place: Path): Chain {
  function run(input: Flowing, scope: Scope): Flowing {
    let flowing = input;
    for (const link of links) flowing = runLink(link, flowing, scope);
    return flowing;
  }

  function* work(input: Flowing, scope: Scope): Work<Flowing> {
    let flowing = input;
    for (const link of links) flowing = yield* workLink(link, flowing, scope);
    return flowing;
  }

  const trace: Action['trace'] = (input, scope, places, trail) => {
    const inputs = [input];
    for (const link of links.slice(0, -1)) inputs.push(runLink(link, inputs[inputs.length - 1], scope));
    return links.reduceRight((found, link, index) => traceLink(link, inputs[index], scope, found, trail), [...places]);
  };

  const isQuick = links.every(({ action }) => 'run' in action);
  return { place, links, action: isQuick ? { run, trace } : { work, trace } };
}
