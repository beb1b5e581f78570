import { fieldEntries } from '../data/record.ts';
import type { Value } from '../data/value.ts';
import { isOfKind } from '../formula/catalog.ts';
import { parseFormula } from '../formula/parse.ts';
import { textOf } from '../formula/runtime/arguments.ts';
import { partsOf, type Expression } from '../formula/syntax/expression.ts';
import type { AnyStep } from '../steps/definition/bound.ts';
import { expandPivot } from '../steps/rows/pivot-steps.ts';
import { chooseFlow } from './choose-flow.ts';
import type { RunValues } from './params.ts';
import type { ReportSettings, ShownReport } from './report-settings.ts';
import type { Flow, Spec } from './spec.ts';
import type { Step } from './steps.ts';

/** The title and note with the parameters' values in place of `{name}`. Other braces stay. */
export function withParamValues(
  report: ReportSettings,
  spec: Pick<Spec, 'params'>,
  values: RunValues = {},
): ReportSettings {
  const declared = spec.params ?? {};
  const valueOf = (name: string): Value =>
    (values.params && Object.hasOwn(values.params, name) ? values.params[name] : undefined) ??
    declared[name].default ??
    null;
  const fill = (text?: string): string | undefined =>
    text?.replace(/\{([^{}]+)\}/g, (whole, name: string) =>
      Object.hasOwn(declared, name) ? textOf(valueOf(name)) : whole,
    );
  return { ...report, title: fill(report.title), note: fill(report.note) };
}

/** Undefined for a formula with no aggregate, which says nothing of how its values combine. */
function addsUp(expression: Expression): boolean | undefined {
  if (expression.kind === 'call' && isOfKind(expression.name, 'aggregate'))
    return expression.name === 'sum' || expression.name === 'count';
  // A share's whole is the same for all its parts.
  if (expression.kind === 'call' && isOfKind(expression.name, 'group')) return undefined;
  const parts = partsOf(expression).map(addsUp);
  if (parts.includes(false)) return false;
  if (!parts.includes(true)) return undefined;
  const isProduct =
    expression.kind === 'binary' &&
    (expression.operator === '/' ? parts[1] : expression.operator === '*' && parts.every(Boolean));
  return !isProduct;
}

/** Which of the figures that these valid steps make add up, by field name. The last to make a name counts. */
export function additiveFields(steps: readonly AnyStep[], found = new Map<string, boolean>()): Map<string, boolean> {
  const note = (name: string, formula: string): void => {
    const isAdditive = addsUp(parseFormula(formula));
    if (isAdditive !== undefined) found.set(name, isAdditive);
  };
  for (const step of steps as Step[]) {
    if (step.op === 'pivot') additiveFields(expandPivot(step), found);
    else if (step.op === 'groupby') additiveFields(step.each ?? [], found);
    else if (step.op === 'map') additiveFields(step.steps ?? [], found);
    else if (step.op === 'select')
      for (const [old, name] of fieldEntries(step.rename ?? {}))
        if (found.has(old)) found.set(name, found.get(old) as boolean);
    for (const { name, expr, steps: inner = [] } of step.op === 'dict' || step.op === 'compute' ? step.fields : []) {
      additiveFields(inner, found);
      // The cells of a cross table are named by the data, so they go by the field that holds them.
      const last = inner.at(-1);
      const figure =
        expr ??
        ((last?.op === 'groupby' ? (last.each as AnyStep[] | undefined)?.at(-1) : last)?.expr as string | undefined);
      if (figure !== undefined) note(name, figure);
    }
  }
  return found;
}

/** How a flow of a valid spec is shown. */
export function shownReportOf(spec: Spec, flow: Flow, values?: RunValues): ShownReport {
  const stepsTo = ({ from, steps = [] }: Flow): AnyStep[] => [
    ...(Object.hasOwn(spec.inputs, from) ? [] : stepsTo(chooseFlow(spec, from))),
    ...steps,
  ];
  return { ...withParamValues(flow.report ?? {}, spec, values), additive: additiveFields(stepsTo(flow)) };
}
