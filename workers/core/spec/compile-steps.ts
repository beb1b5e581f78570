import type { z } from 'zod';
import { materialize, type Rows } from '../data/columns/selection.ts';
import { KIND_WORDS, type DataOf, type Kind } from '../data/dataset.ts';
import { counted } from '../data/describe.ts';
import { EspalierError, problemsOf, type Problem } from '../data/problem.ts';
import { spellingHint } from '../data/spelling.ts';
import { isRecord, MAX_DEPTH, type Path } from '../data/value.ts';
import type { Scope } from '../formula/runtime/scope.ts';
import type { Action, BoundFormula, ValueBuilder, ValueStepDefinition } from '../steps/definition/action.ts';
import { bindFormula } from '../steps/definition/bind-formula.ts';
import { schemaProblems } from '../steps/definition/schema-problems.ts';
import type { AnyStep, Compiled, StepDefinition } from '../steps/definition/step.ts';
import { chainOf, type BoundChain, type BoundStep } from './chain.ts';
import { isOp, stepTable, titleOf, type Op } from './steps.ts';

/** What steps are compiled within, and where their faults are gathered. */
export interface CompileContext {
  /** The inputs and flows, with their kinds where these are known before a run. */
  kinds: ReadonlyMap<string, Kind | undefined>;
  /** Filled as the run goes on. */
  data: ReadonlyMap<string, DataOf[Kind]>;
  allowsFunctions: boolean;
  problems: Problem[];
  preparations: Set<() => Promise<void>>;
}

type Definition = StepDefinition<z.ZodObject, Kind, Kind> | ValueStepDefinition<z.ZodObject>;

/** The steps that lead from one kind to another, for messages. */
export const BRIDGES: Record<Kind, Partial<Record<Kind, string>>> = {
  value: { tables: 'tablemap', forest: 'readDocuments' },
  tables: { value: 'table', forest: 'readDatabase' },
  forest: { value: 'terminals', tables: 'datasets' },
};

export function compileChain(
  steps: readonly unknown[],
  given: Kind | undefined,
  place: Path,
  context: CompileContext,
): BoundChain {
  const links: BoundStep[] = [];
  for (const [index, step] of steps.entries()) {
    links.push(compileLink(step as AnyStep, index ? links[index - 1].gives : given, [...place, index], context));
  }
  return chainOf(links, place);
}

/** Stands for what could not be compiled, so that compiling can go on. */
function failing(problems: Problem[]): BoundFormula {
  const fail = (): never => {
    throw new EspalierError('spec', problems);
  };
  return { evaluate: fail, run: fail, trace: fail, probes: [] };
}

function compileLink(step: AnyStep, given: Kind | undefined, place: Path, context: CompileContext): BoundStep {
  const { problems } = context;
  const before = problems.length;
  const link: BoundStep = { step, place, action: failing([]), isBroken: true, chains: [], sources: [], probes: [] };
  const build = builderFor(link, context);
  if (place.length > MAX_DEPTH) build.error(`The spec is nested more than ${counted(MAX_DEPTH, 'level')} deep.`);
  else if (!isRecord(step)) build.error('A step is a record with an "op", such as {"op": "limit", "count": 10}.');
  else if (typeof step.op !== 'string') build.error('This step has no "op" that says what it does.');
  else if (!isOp(step.op)) {
    build.error(`There is no step "${step.op}".${spellingHint(step.op, Object.keys(stepTable))}`, 'op');
  } else {
    const definition = stepTable[step.op] as unknown as Definition;
    link.gives = definition.gives;
    problems.push(...schemaProblems(definition.schema, step, place, context.allowsFunctions));
    if (given && given !== definition.takes) build.error(wrongKind(step.op, given));
    if (problems.length === before) {
      if ('prepare' in definition && definition.prepare) context.preparations.add(definition.prepare);
      link.action =
        'takesSelections' in definition
          ? definition.compile(step, build)
          : actionOf(definition.compile(step, build), place);
      link.isBroken = problems.length > before;
      return link;
    }
  }
  return { ...link, action: failing(problems.slice(before)) };
}

function wrongKind(op: Op, given: Kind): string {
  const { takes } = stepTable[op];
  const bridge = BRIDGES[given][takes];
  const hint = isOp(bridge) ? ` Put ${titleOf(bridge)} (${bridge}) before it.` : '';
  return `${titleOf(op)} (${op}) takes ${KIND_WORDS[takes]}, but is given ${KIND_WORDS[given]}.${hint}`;
}

function builderFor(link: BoundStep, context: CompileContext): ValueBuilder {
  const { place } = link;
  const build: ValueBuilder = {
    place,
    error: (message, ...key) => void context.problems.push({ severity: 'error', message, spec: [...place, ...key] }),
    formula: (source, ...key) => build.bind(source, 'item', ...key).evaluate,
    bind(source, reach, ...key) {
      try {
        const formula = bindFormula(source, reach, [...place, ...key]);
        for (const probe of formula.probes) link.probes.push(probe);
        return formula;
      } catch (error) {
        context.problems.push(...problemsOf(error));
        return failing(problemsOf(error));
      }
    },
    source<K extends Kind>(name: string, kind: K, ...key: Path) {
      const known = context.kinds.get(name);
      if (!context.kinds.has(name)) build.error(unknownSource(name, context.kinds.keys()), ...key);
      else link.sources.push(name);
      if (known && known !== kind)
        build.error(`"${name}" holds ${KIND_WORDS[known]}, not ${KIND_WORDS[kind]}.`, ...key);
      return () => context.data.get(name) as DataOf[K];
    },
    steps(steps, ...key) {
      const chain = compileChain(steps, 'value', [...place, ...key], context);
      const gives = chain.steps.at(-1)?.gives ?? 'value';
      if (gives !== 'value') {
        const message = `Steps inside a step must end in ${KIND_WORDS.value}, and this one gives ${KIND_WORDS[gives]}.`;
        build.error(message, ...key, steps.length - 1);
      }
      link.chains.push(chain);
      link.sources = link.sources.concat(chain.steps.flatMap(({ sources }) => sources));
      link.probes = link.probes.concat(chain.steps.flatMap(({ probes }) => probes));
      return chain.action;
    },
  };
  return build;
}

export function unknownSource(name: string, known: Iterable<string>): string {
  return `There is no input or flow "${name}".${spellingHint(name, known)}`;
}

/** Lets a step that knows nothing of selections stand among those that do. */
function actionOf(compiled: Compiled<DataOf[Kind], DataOf[Kind]>, place: Path): Action {
  const step = compiled as Compiled<Rows, Rows>;
  const placed = (scope: Scope): Scope => ({ ...scope, warn: (problem) => scope.warn({ spec: place, ...problem }) });
  const trace: Action['trace'] = (input, scope, places) => step.trace?.(materialize(input), scope, places) ?? [[]];
  if ('run' in step) return { run: (input, scope) => step.run(materialize(input), placed(scope)), trace };
  return { work: (input, scope) => step.work(materialize(input), placed(scope)), trace };
}
