import { fieldFormula, isRecord } from '../../../../workers/core/descriptions.ts';
import type { Field, FieldType } from '../../../../workers/web/protocol.ts';
import { engine } from '../../../engine/client.ts';
import type { Config, NamedNode } from '../../../graph/index.ts';
import { readTerm, tryParse, typeOfTerm } from '../../../pickers/terms.ts';
import type { Option } from '../../../ui/index.ts';
import type { StepContext } from '../../view.ts';
import { plainName } from '../column-names.ts';
import { summaryOf } from '../other-data.ts';

/** While it lacks a side, the Join is a draft. */
export interface Condition {
  left?: string;
  right?: string;
  compare?: string;
}

export function conditionsOf({ on }: Config): Condition[] {
  return Array.isArray(on) ? (on.filter(isRecord) as Condition[]) : [];
}

/** With no guess, a condition is left to fill in: with none, every row would match every row. */
export async function guessConditions({ graph, arriving }: StepContext, other: NamedNode): Promise<Condition[]> {
  const theirs = summaryOf(graph, other);
  const asked = arriving && theirs && engine().joins.keys(arriving.handle, theirs.handle, other.name);
  const pairs = (await asked?.catch(() => undefined)) ?? [];
  if (!pairs.length) return [{}];
  return pairs.map(({ left, right }) => ({ left: fieldFormula([left]), right: fieldFormula([right]) }));
}

export function typeOf(formula: string | undefined, fields: readonly Field[]): FieldType | undefined {
  const term = readTerm(tryParse(formula));
  return term && typeOfTerm(term, { fields });
}

/** The other side's column to go with one of ours: of those not in use, one of the same name, else of its type. */
export function partnerOf(
  left: string,
  config: Config,
  ours: readonly Field[],
  theirs: readonly Field[],
): string | undefined {
  const used = conditionsOf(config).map(({ right }) => right);
  const free = theirs.filter(({ name }) => !used.includes(fieldFormula([name])));
  const partner =
    free.find(({ name }) => plainName(name) === plainName(left)) ??
    free.find(({ type }) => type === typeOf(left, ours));
  return partner && fieldFormula([partner.name]);
}

const isClosest = (config: Config, index: number): boolean =>
  config.match === 'closest' && index === conditionsOf(config).length - 1;

/** A comparison as the picker lists it: the spec's own, or one of them with `closest` before it. */
export function comparisonAt(config: Config, index: number): string {
  const { compare = '=' } = conditionsOf(config)[index];
  return isClosest(config, index) && /[<>]/.test(compare) ? `closest ${compare}` : compare;
}

export function comparisonOptions(type: FieldType | undefined): Option[] {
  const isDate = type === 'date';
  const option = (id: string, ofDates: string, ofOthers: string, description?: string): Option => ({
    id,
    label: isDate ? ofDates : ofOthers,
    description,
  });
  return [
    { id: '=', label: '=' },
    { id: 'contains', label: 'contains', description: 'The text here has theirs in it, such as a keyword.' },
    option(
      'closest >=',
      'the latest on or before',
      'the highest up to it',
      'One match, such as the rate in force, or a band.',
    ),
    option('closest <=', 'the earliest on or after', 'the lowest from it up'),
    option('closest >', 'the latest before', 'the highest below it'),
    option('closest <', 'the earliest after', 'the lowest above it'),
    { id: 'between', label: 'is between', description: 'Two of their columns, both included.' },
    option('>=', 'is on or after', 'is at least'),
    option('<=', 'is on or before', 'is at most'),
    option('>', 'is after', 'is more than'),
    option('<', 'is before', 'is less than'),
  ];
}

/** The changes to a Join's keys when a comparison is picked. The closest match goes by the last condition. */
export function withComparison(config: Config, index: number, id: string, theirs: readonly Field[]): Config {
  const on = conditionsOf(config);
  const { left, right } = on[index];
  if (id.startsWith('closest '))
    return { on: [...on.toSpliced(index, 1), { left, right, compare: id.split(' ')[1] }], match: 'closest' };
  const match = isClosest(config, index) ? undefined : config.match;
  if (id !== 'between') return { on: on.with(index, { left, right, ...(id !== '=' && { compare: id }) }), match };
  const alike = theirs.filter(({ type }) => type === typeOf(right, theirs)).map(({ name }) => fieldFormula([name]));
  const start = Math.max(0, Math.min(alike.indexOf(right ?? ''), alike.length - 2));
  const ends = [
    { left, right: alike.at(start) ?? right, compare: '>=' },
    { left, right: alike.at(start + 1), compare: '<=' },
  ];
  return { on: on.toSpliced(index, 1, ...ends), match };
}

export function withCondition(config: Config, added: Condition): Config {
  const on = conditionsOf(config);
  return { on: on.toSpliced(config.match === 'closest' ? -1 : on.length, 0, added) };
}

/** A day on each side that no condition uses, where there are only keys. Theirs may say from when a row holds. */
export function unusedDays(
  config: Config,
  ours: readonly Field[],
  theirs: readonly Field[],
): [string, string] | undefined {
  const on = conditionsOf(config);
  const [here, there] = (
    [
      [ours, 'left'],
      [theirs, 'right'],
    ] as const
  ).map(([fields, side]) =>
    fields.find(({ name, type }) => type === 'date' && on.every((each) => each[side] !== fieldFormula([name]))),
  );
  return here && there && on.every(({ compare = '=' }) => compare === '=') ? [here.name, there.name] : undefined;
}

export function withLatest(config: Config, days: [string, string]): Config {
  const [left, right] = days.map((name) => fieldFormula([name]));
  return { on: [...conditionsOf(config), { left, right, compare: '>=' }], match: 'closest' };
}

export function withoutCondition(config: Config, index: number): Config {
  return { on: conditionsOf(config).toSpliced(index, 1), match: isClosest(config, index) ? undefined : config.match };
}

/** The columns that a Join brings unless it is told: all but a key that has the same name here. */
export function broughtByDefault(config: Config, theirs: readonly Field[]): string[] {
  const nameIn = (formula: string | undefined): string | undefined => {
    const term = readTerm(tryParse(formula));
    return term?.path.length === 1 && !term.part ? term.path[0] : undefined;
  };
  const shared = conditionsOf(config)
    .filter(({ left, right, compare = '=' }) => compare === '=' && nameIn(left) === nameIn(right))
    .map(({ left }) => nameIn(left));
  return theirs.map(({ name }) => name).filter((name) => !shared.includes(name));
}
