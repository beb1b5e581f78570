import { itemsOf, Selection } from '../data/columns/selection.ts';
import { showPath } from '../data/describe.ts';
import type { Problem } from '../data/problem.ts';
import { valueAt } from '../data/record.ts';
import type { FlowInput } from '../formula/notes/check.ts';
import { missingFieldWarnings } from '../formula/runtime/fields.ts';
import type { BoundStep } from '../steps/definition/bound.ts';
import type { Plan } from './plan.ts';

const ROWS_SEARCHED = 1000;

function inputOf({ place: [, flow] }: BoundStep, { spec, data }: Plan): FlowInput {
  const start = (name: string): string => {
    const before = spec.flows.find((each) => each.name === name);
    return before && !Object.hasOwn(spec.inputs, name) ? start(before.from) : name;
  };
  const name = start(spec.flows[flow as number].from);
  return {
    name,
    dateOrder: spec.inputs[name].dateOrder,
    firstValue(column) {
      const rows = data.get(name);
      const items = itemsOf(rows instanceof Selection || Array.isArray(rows) ? rows : null);
      for (let position = 0; position < Math.min(items.length, ROWS_SEARCHED); position++) {
        const value = valueAt(items.at(position), [column]);
        if (value !== null) return value;
      }
      return null;
    },
  };
}

/** What a step of a flow, with the steps inside it, has to say once it has seen all its rows. */
export function findingsOf(step: BoundStep, plan?: Plan): Problem[] {
  const missing = missingFieldWarnings(step.probes);
  const input = plan && step.checks.length ? inputOf(step, plan) : undefined;
  const placeOf = ({ spec = [] }: Problem): string => showPath(spec);
  // A misspelt field explains whatever else is found in its formula.
  const explained = new Set(missing.map(placeOf));
  const notes = step.checks.flatMap((check) => check.findings(input)).filter((note) => !explained.has(placeOf(note)));
  return [...missing, ...notes];
}
