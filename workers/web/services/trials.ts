import { heldValue, type HeldValue } from '../../core/data/dataset.ts';
import { parseJson } from '../../core/data/parse-json.ts';
import type { Problem } from '../../core/data/problem.ts';
import { stringifyJson } from '../../core/data/stringify-json.ts';
import type { Value } from '../../core/data/value.ts';
import { finish } from '../../core/data/work.ts';
import { fold } from '../../core/report/folding.ts';
import { outlineOf } from '../../core/report/outline.ts';
import { reportLayout, reportRows, type ReportLayout, type ReportRow } from '../../core/report/pages.ts';
import { runSteps } from '../../core/spec/run.ts';
import { results } from '../result-store.ts';
import type { Handle } from '../protocol.ts';
import { currentConstants } from '../runs.ts';

// Tries the steps that a dialog proposes on the data, before they are put on the canvas.

/** The start of a report. */
export interface ReportPreview {
  layout: ReportLayout;
  rows: ReportRow[];
}

export interface Proposal {
  /** As JSON text. */
  steps: string;
  problems: Problem[];
  /** Absent when no part of the example fits. */
  preview?: ReportPreview;
}

const ROWS_SHOWN = 100;
const ITEMS_SAMPLED = 1000;

function previewOf(value: HeldValue): ReportPreview {
  const outline = finish(outlineOf(value, ITEMS_SAMPLED));
  const { top } = outline.rows;
  const start = { ...outline.rows, top: { ...top, count: Math.min(top.count, ROWS_SHOWN) } };
  const lines = fold(start, { depth: Infinity, toggled: [] }).slice(0, ROWS_SHOWN);
  return { layout: reportLayout(outline), rows: reportRows(outline, lines) };
}

let pending: AbortController | undefined;

/** Cancels the previous trial, since a dialog needs only the latest. */
function supersede(): { signal: AbortSignal } {
  pending?.abort();
  return { signal: (pending = new AbortController()).signal };
}

export const trials = {
  async steps(handle: Handle, steps: string): Promise<ReportPreview & { messages: string[] }> {
    const { dataset, warnings } = await runSteps(parseJson(steps) as Value[], results.getDataset('value', handle), {
      ...supersede(),
      constants: currentConstants(),
    });
    // A figure stands at every level of a report, and the first level's word on it is enough.
    const messages = new Map(
      warnings.toReversed().map(({ message }) => [message.replace(/\d[\d,]* rows?/g, ''), message]),
    );
    return { ...previewOf(heldValue(dataset)), messages: [...messages.values()].reverse() };
  },

  /** How many rows the steps give. */
  async count(handle: Handle, steps: string): Promise<number> {
    const { dataset } = await runSteps(parseJson(steps) as Value[], results.getDataset('value', handle), {
      constants: currentConstants(),
    });
    return (heldValue(dataset) as { length: number }).length;
  },

  async example(handle: Handle, example: string): Promise<Proposal> {
    const [data, watch] = [results.getData('value', handle), supersede()];
    const { mapByExample } = await import('../../core/by-example/map-by-example.ts');
    const { steps, problems, result } = await mapByExample(data, parseJson(example), watch);
    return { steps: stringifyJson(steps), problems, preview: result === undefined ? undefined : previewOf(result) };
  },

  stop(): void {
    pending?.abort();
  },
};
