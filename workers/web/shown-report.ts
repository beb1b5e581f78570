import type { ReportSettings, ShownReport } from '../core/spec/report-settings.ts';
import { additiveFields } from '../core/spec/shown-report.ts';
import type { AnyStep } from '../core/steps/definition/bound.ts';
import type { Handle } from './protocol.ts';
import { results } from './result-store.ts';

/** The settings, with what the steps that made this result say of its figures. */
export function shownReportAt(handle: Handle, settings: ReportSettings = {}): ShownReport {
  const steps: AnyStep[] = [];
  for (let { madeBy } = results.get(handle); madeBy; { madeBy } = madeBy.input) steps.unshift(madeBy.step);
  return { ...settings, additive: additiveFields(steps) };
}
