import { showPath } from '../core/data/describe.ts';
import { parseJson } from '../core/data/parse-json.ts';
import { problemsOf } from '../core/data/problem.ts';
import { recordOf } from '../core/data/record.ts';
import type { Path } from '../core/data/value.ts';
import { finishInSlices, type Progress } from '../core/data/work.ts';
import type { RunConstants } from '../core/formula/bind-calls.ts';
import { planSpec } from '../core/spec/plan.ts';
import { prepared } from '../core/spec/run.ts';
import { results } from './result-store.ts';
import { inputs } from './inputs.ts';
import { recentLineage } from './lineage.ts';
import { LiveRun } from './live-run.ts';
import type { Choice, RunReport, RunRequest, Summary } from './protocol.ts';
import type { Stage } from './stage.ts';
import { summaryOf } from './summary.ts';

const CHOICES_SHOWN = 200;

let running: AbortController | undefined;
let lastFinished: LiveRun | undefined;
/** The last good result of each target, which the page keeps showing while an error blocks it. */
let lastGood = new Map<string, Stage>();
let constants: RunConstants | undefined;

/** The parameters of the latest run, for steps that are tried apart from it. */
export const currentConstants = (): RunConstants | undefined => constants;

/** Rejects if the run is cancelled, or superseded by a newer one. */
export async function run(request: RunRequest, onProgress?: (progress: Progress) => void): Promise<RunReport> {
  cancel();
  const { signal } = (running = new AbortController());
  const start = performance.now();
  let live: LiveRun | undefined;
  const before = lastFinished;
  try {
    const kinds = recordOf([...inputs].map(([name, { kind }]) => [name, kind]));
    const plan = await prepared(() => planSpec(parseJson(request.spec), kinds, { params: request.params }));
    constants = plan.constants;
    live = new LiveRun(plan, request.chosen ?? {});
    await finishInSlices(live.work(), { signal, onProgress });
    lastFinished = live;
    const summaries = summarise(live, request);
    return { problems: live.problems.list, summaries, milliseconds: performance.now() - start };
  } catch (error) {
    signal.throwIfAborted();
    return { problems: problemsOf(error), summaries: {}, milliseconds: performance.now() - start };
  } finally {
    // The previous run is kept too: the page may still be reading it, and undo returns to it.
    const stages = [live, before].flatMap((each) => [...(each?.stages ?? [])]);
    if (running.signal === signal)
      results.retain([...inputs.values(), ...lastGood.values(), ...recentLineage(), ...stages]);
  }
}

function summarise(live: LiveRun, { targets }: RunRequest): Record<string, Summary> {
  lastGood = new Map([...lastGood].filter(([name]) => Object.hasOwn(targets, name)));
  return recordOf(
    Object.entries(targets).flatMap(([name, target]) => {
      const found = live.at(target);
      if (!found) return [];
      lastGood.set(name, found.stage);
      return [[name, { ...summaryOf(found.stage), enclosures: found.enclosures }]];
    }),
  );
}

export function cancel(): void {
  running?.abort();
}

/** The first groups or items of an enclosing step whose labels have this text. */
export function choices(step: Path, search = ''): Choice[] {
  const nested = lastFinished?.nestedInputs.get(showPath(step));
  const wanted = search.trim().toLowerCase();
  const found: Choice[] = [];
  for (let index = 0; nested?.label && index < nested.count && found.length < CHOICES_SHOWN; index++) {
    const label = nested.label(index);
    if (label.toLowerCase().includes(wanted)) found.push({ index, label });
  }
  return found;
}
