import { materialize, type Rows } from '../data/columns/selection.ts';
import { KIND_WORDS, type Kind } from '../data/dataset.ts';
import { counted } from '../data/describe.ts';
import { WHOLE_ITEM } from '../data/field-paths.ts';
import { EspalierError, problemsOf, type Problem } from '../data/problem.ts';
import { spellingHint } from '../data/spelling.ts';
import { isRecord, MAX_DEPTH, type Path } from '../data/value.ts';
import { preparationsOf, type RunConstants } from '../formula/bind-calls.ts';
import { NO_COPIES, type Copies } from '../formula/notes/copies.ts';
import type { Reach } from '../formula/runtime/compiled-formula.ts';
import { boundValuesOf, type Expression } from '../formula/syntax/expression.ts';
import { bindFormula, opaqueFormula } from '../steps/definition/bind-formula.ts';
import type { AnyStep, BoundChain, BoundFormula, BoundSource, BoundStep } from '../steps/definition/bound.ts';
import { schemaProblems } from '../steps/definition/schema-problems.ts';
import type { Binder, StepDefinition } from '../steps/definition/step.ts';
import { chainOf } from './chain.ts';
import { isOp, stepTable, titleOf, type Op } from './steps.ts';

/** What steps are bound within, and where their faults are gathered. */
export interface CompileContext {
  /** The inputs and flows, with their kinds where these are known before a run. */
  kinds: ReadonlyMap<string, Kind | undefined>;
  /** Filled as the run goes on. */
  data: ReadonlyMap<string, Rows>;
  constants: RunConstants;
  allowsFunctions: boolean;
  problems: Problem[];
  preparations: Set<() => Promise<void>>;
  /** Of the rows that reach the step at hand. */
  copies?: Copies;
}

/** The steps that lead from one kind to another, for messages. */
export const BRIDGES: Record<Kind, Partial<Record<Kind, string>>> = {
  value: { tables: 'tablemap', forest: 'readDocuments' },
  tables: { value: 'table', forest: 'readDatabase' },
  forest: { value: 'terminals', tables: 'datasets' },
};

/** The step that some steps are the expansion of. They have no place in the spec, so their faults are shown at its. */
interface Expanded {
  place: Path;
  /** The key in that step of each formula that the user wrote. */
  written: ReadonlyMap<string, Path>;
}

export function bindChain(
  steps: readonly unknown[],
  given: Kind | undefined,
  place: Path,
  context: CompileContext,
  expanded?: Expanded,
): BoundChain {
  const bound: BoundStep[] = [];
  let { copies = NO_COPIES } = context;
  for (const [index, step] of steps.entries()) {
    const at = expanded?.place ?? [...place, index];
    bound.push(bindStep(step as AnyStep, index ? bound[index - 1].gives : given, at, { ...context, copies }, expanded));
    copies = copiesAfter(bound[index], copies);
  }
  return chainOf(bound, place);
}

function copiesAfter({ step, args, isBroken }: BoundStep, given: Copies): Copies {
  if (isBroken) return NO_COPIES;
  const definition = stepTable[step.op as Op] as unknown as StepDefinition;
  return definition.copies?.(args, given) ?? (definition.rows === 'kept' ? given : NO_COPIES);
}

/** Stands for what could not be bound, so that binding can go on. */
function failing(problems: Problem[], place: Path): BoundFormula {
  const fail = (): never => {
    throw new EspalierError('spec', problems);
  };
  return { ...opaqueFormula(fail, place), trace: fail };
}

type Gathered = Pick<BoundStep, 'place' | 'chains' | 'sources' | 'probes' | 'checks' | 'boundValues'>;

function bindStep(
  step: AnyStep,
  given: Kind | undefined,
  place: Path,
  context: CompileContext,
  expanded?: Expanded,
): BoundStep {
  const { problems } = context;
  const before = problems.length;
  const gathered: Gathered = { place, chains: [], sources: [], probes: [], checks: [], boundValues: [] };
  const binder = binderFor(gathered, context, expanded);
  const definition = definitionOf(step, binder);
  if (definition) {
    problems.push(...schemaProblems(definition.schema, step, place, context.allowsFunctions));
    if (given && given !== definition.takes) binder.error(wrongKind(step.op as Op, given));
  }
  if (!definition || problems.length > before) {
    const action = failing(problems.slice(before), place);
    const { reads, resultType } = action;
    const gives = definition?.gives;
    return { ...gathered, step, gives, args: undefined, streaming: 'none', action, reads, resultType, isBroken: true };
  }
  if (definition.prepare) context.preparations.add(definition.prepare);
  function bindSource(name: string, kind: Kind, ...key: Path): BoundSource<Kind> {
    const fault = sourceFault(name, kind, context);
    // An expanding step has already said so, at its own key.
    if (fault && !(expanded && problems.some(({ message }) => message === fault))) binder.error(fault, ...key);
    if (context.kinds.has(name)) gathered.sources.push(name);
    const rows = (): Rows => context.data.get(name) ?? null;
    return { name, rows, data: () => materialize(rows()) };
  }
  const others = Object.entries(definition.otherInputs).map(([key, kind]) => {
    const named = step[key] as string | string[] | undefined;
    if (named === undefined) return [key, undefined];
    return [
      key,
      Array.isArray(named)
        ? named.map((name, index) => bindSource(name, kind, key, index))
        : bindSource(named, kind, key),
    ];
  });
  const args = definition.bind(step, binder, Object.fromEntries(others));
  return {
    ...gathered,
    step,
    args,
    gives: definition.gives,
    streaming: definition.streaming(args),
    action: definition.compile(args),
    reads: (use, later = WHOLE_ITEM) => definition.reads(args, later, use),
    resultType: (input, types) => definition.resultType(args, input, types),
    isBroken: problems.length > before,
  };
}

function definitionOf(step: AnyStep, { place, error }: Binder): StepDefinition | undefined {
  if (place.length > MAX_DEPTH) error(`The spec is nested more than ${counted(MAX_DEPTH, 'level')} deep.`);
  else if (!isRecord(step)) error('A step is a record with an "op", such as {"op": "limit", "count": 10}.');
  else if (typeof step.op !== 'string') error('This step has no "op" that says what it does.');
  else if (isOp(step.op)) return stepTable[step.op] as unknown as StepDefinition;
  else error(`There is no step "${step.op}".${spellingHint(step.op, Object.keys(stepTable))}`, 'op');
  return undefined;
}

function wrongKind(op: Op, given: Kind): string {
  const { takes } = stepTable[op];
  const bridge = BRIDGES[given][takes];
  const hint = isOp(bridge) ? ` Put ${titleOf(bridge)} (${bridge}) before it.` : '';
  return `${titleOf(op)} (${op}) takes ${KIND_WORDS[takes]}, but is given ${KIND_WORDS[given]}.${hint}`;
}

function sourceFault(name: string, kind: Kind, { kinds }: CompileContext): string | undefined {
  if (!kinds.has(name)) return unknownSource(name, kinds.keys());
  const known = kinds.get(name) ?? kind;
  return known === kind ? undefined : `"${name}" holds ${KIND_WORDS[known]}, not ${KIND_WORDS[kind]}.`;
}

function binderFor(gathered: Gathered, context: CompileContext, expanded?: Expanded): Binder {
  const { place } = gathered;
  const placeOf = (key: Path): Path => (expanded ? place : [...place, ...key]);
  const error: Binder['error'] = (message, ...key) =>
    void context.problems.push({ severity: 'error', message, spec: placeOf(key) });

  const check: Binder['check'] = (given) => (given && gathered.checks.push(given), given);

  function formula(source: string | Expression, reach: Reach, key: Path): BoundFormula {
    const written = expanded ? expanded.written.get(source as string) : key;
    const at = [...place, ...(written ?? [])];
    try {
      const bound = bindFormula(
        source,
        reach,
        at,
        written !== undefined && typeof source !== 'object',
        context.constants,
        context.copies,
      );
      for (const load of preparationsOf(bound.expression)) context.preparations.add(load);
      gathered.boundValues = gathered.boundValues.concat(boundValuesOf(bound.expression));
      for (const probe of bound.probes) gathered.probes.push(probe);
      check(bound.checks);
      return bound;
    } catch (thrown) {
      context.problems.push(...problemsOf(thrown));
      return failing(problemsOf(thrown), at);
    }
  }

  function inner(steps: readonly AnyStep[], key: Path, within?: Expanded): BoundChain {
    const chain = bindChain(steps, 'value', placeOf(key), context, within);
    const gives = chain.steps.at(-1)?.gives ?? 'value';
    if (gives !== 'value') {
      const message = `Steps inside a step must end in ${KIND_WORDS.value}, and this one gives ${KIND_WORDS[gives]}.`;
      error(message, ...key, steps.length - 1);
    }
    if (!within) gathered.chains.push(chain);
    gathered.sources = gathered.sources.concat(chain.steps.flatMap(({ sources }) => sources));
    gathered.probes = gathered.probes.concat(chain.steps.flatMap(({ probes }) => probes));
    gathered.boundValues = gathered.boundValues.concat(chain.steps.flatMap(({ boundValues }) => boundValues));
    gathered.checks = gathered.checks.concat(chain.steps.flatMap(({ checks }) => checks));
    return chain;
  }

  return {
    place,
    error,
    check,
    itemFormula: (source, ...key) => formula(source, 'item', key),
    wholeFormula: (source, ...key) => formula(source, 'whole', key),
    steps: (steps, ...key) => inner(steps, key, expanded),
    expansion: (steps, written) => inner(steps, [], expanded ?? { place, written }),
  };
}

export function unknownSource(name: string, known: Iterable<string>): string {
  return `There is no input or flow "${name}".${spellingHint(name, known)}`;
}
