import { fieldEntries } from '../data/record.ts';
import { parseFormula } from '../formula/parse.ts';
import { fieldPathOf, partsOf, type Expression } from '../formula/syntax/expression.ts';
import type { Spec } from '../spec/spec.ts';
import type { Step, StepOf } from '../spec/steps.ts';
import type { AnyStep } from '../steps/definition/step.ts';
import type { ItemMap, TableMap } from '../steps/tables/mapping/schema.ts';

/** Field names from an item down to something that is read. With no names, the whole item. */
export type FieldPath = readonly string[];

type Field = StepOf<'dict'>['fields'][number];
type Note = (source: string, paths: FieldPath[]) => void;

const WHOLE: FieldPath[] = [[]];

function pathsIn(expression: Expression): FieldPath[] {
  const path = fieldPathOf(expression);
  return path ? [path] : partsOf(expression).flatMap(pathsIn);
}

const readBy = (formula = '$'): FieldPath[] => pathsIn(parseFormula(formula));
function outerCalls(expression: Expression): FieldPath[] {
  return expression.kind === 'call' && expression.name === 'outer'
    ? pathsIn(expression)
    : partsOf(expression).flatMap(outerCalls);
}

/** What `outer` reads in any formula of these steps, since it reaches past the steps before it. */
function readByOuter(part: unknown): FieldPath[] {
  return Object.entries(typeof part === 'object' ? (part ?? {}) : {}).flatMap(([key, value]) => {
    if (typeof value === 'string') return key === 'expr' || key === 'key' ? outerCalls(parseFormula(value)) : [];
    return key === 'value' || key === 'mapping' ? [] : readByOuter(value);
  });
}

const without = (paths: FieldPath[], name: string): FieldPath[] => paths.filter(([first]) => first !== name);
const below = (paths: FieldPath[], name: string): FieldPath[] =>
  paths.filter(([first = name]) => first === name).map((path) => path.slice(1));

function readByMap(map: ItemMap | undefined): FieldPath[] {
  if (typeof map !== 'object') return WHOLE;
  const names = Array.isArray(map)
    ? map
    : fieldEntries(map).flatMap(([name, target]) => (target === false ? [] : name));
  return names.map((name) => [name]);
}

function readByMapping({ map, cases = [], extMaps = [], keyColumn }: TableMap): FieldPath[] {
  if (keyColumn !== undefined) return [];
  const ofCases = cases.flatMap((option) => [...readBy(option.when), ...readByMap(option.map)]);
  return [...(map === undefined ? [] : readByMap(map)), ...ofCases, ...extMaps.flatMap(readByMapping)];
}

function readByField({ steps, expr }: Field, note: Note): FieldPath[] {
  return steps ? readBySteps(steps, WHOLE, note) : expr === undefined ? [] : readBy(expr);
}

/** What the step reads of its input, given what is read of its output. */
function readByStep(step: Step, later: FieldPath[], note: Note): FieldPath[] {
  switch (step.op) {
    case 'limit':
      return later;
    case 'groupkey':
      return [];
    case 'filter':
      return [...later, ...readBy(step.expr)];
    case 'sort':
      return [...later, ...(step.by?.flatMap(({ expr }) => readBy(expr)) ?? WHOLE)];
    case 'distinct':
      return [...later, ...readBy(step.key)];
    case 'unnest':
      return [...later, [step.field]];
    case 'hierarchy':
      return [...later, ...readBy(step.id), ...readBy(step.parent)];
    case 'apply':
      return readBy(step.expr);
    case 'map':
      return step.steps ? readBySteps(step.steps, later, note) : readBy(step.expr);
    case 'groupby':
      return [...readBy(step.key), ...readBySteps(step.each ?? [], WHOLE, note), ...readByOuter(step.each)];
    case 'dict':
      return step.fields.flatMap((field) => readByField(field, note));
    case 'compute':
      return step.fields.reduceRight(
        (paths, field) => [...without(paths, field.name), ...readByField(field, note)],
        later,
      );
    case 'lookup':
      note(step.from, [...readBy(step.on), ...below(later, step.as)]);
      return [...without(later, step.as), ...readBy(step.key)];
    case 'tablemap':
      return readByMapping(step.mapping);
    default:
      return WHOLE;
  }
}

function readBySteps(steps: readonly AnyStep[], later: FieldPath[], note: Note): FieldPath[] {
  return (steps as Step[]).reduceRight((paths, step) => readByStep(step, paths, note), later);
}

/** For each input and flow, what the flows of a valid spec read of its items or pass on to their results. */
export function fieldsInUse({ flows }: Spec): Map<string, FieldPath[]> {
  const used = new Map<string, FieldPath[]>();
  const note: Note = (source, paths) => void used.set(source, [...(used.get(source) ?? []), ...paths]);
  for (const { from, steps = [] } of flows) note(from, readBySteps(steps, WHOLE, note));
  return used;
}
