import { keyOf } from '../../../data/keys.ts';
import { foldText } from '../../../data/loose-text.ts';
import type { Value } from '../../../data/value.ts';
import { call, literal } from '../../../formula/notes/check.ts';
import { Operand } from '../../../formula/notes/operand.ts';
import type { Expression } from '../../../formula/syntax/expression.ts';

/** A change to a key's formula that makes different spellings equal. */
export interface Unifier {
  label: string;
  wrap(key: Expression): Expression;
}

const MAX_LETTERS = 16;

const replaced = (text: Expression, [old, fresh]: readonly [string, string]): Expression =>
  call('replace', text, literal(old), literal(fresh));

/** From the mildest on. */
function unifiersFor(values: readonly Value[], areNumbers: boolean): Unifier[] {
  const texts = values.filter((value) => typeof value === 'string');
  const gaps = new Set(texts.flatMap((text) => text.trim().match(/\s{2,}|[^\S ]/g) ?? []));
  const spaces = [...gaps].sort((a, b) => b.length - a.length).map((gap) => [gap, ' '] as const);
  const tidy = (key: Expression): Expression => spaces.reduce(replaced, call('trim', key));
  const letters = [...new Set(texts.join('').toLowerCase())]
    .map((letter) => [letter, foldText(letter)] as const)
    .filter(([letter, plain]) => letter !== plain)
    .slice(0, MAX_LETTERS);
  return [
    { label: 'Treat numbers as text', wrap: (key) => call('text', key) },
    ...(areNumbers ? [{ label: 'Treat them as numbers', wrap: (key: Expression) => call('number', key) }] : []),
    { label: 'Ignore the spaces', wrap: tidy },
    { label: 'Ignore capitals and spaces', wrap: (key) => call('upper', tidy(key)) },
    {
      label: 'Ignore accents, capitals and spaces',
      wrap: (key) => call('upper', letters.reduce(replaced, call('lower', tidy(key)))),
    },
  ];
}

/** The mildest change that makes the most pairs equal. `areNumbers` if every key, paired or not, can be read as one. */
export function unifierOf(pairs: readonly (readonly [Value, Value])[], areNumbers = false): Unifier | undefined {
  const unifiers = unifiersFor(pairs.flat(), areNumbers);
  const scores = unifiers.map(({ wrap }) => {
    const operand = new Operand(wrap({ kind: 'item' }));
    const keyFor = (value: Value): unknown => keyOf(operand.on(value, { warn: () => {} }) ?? value);
    return pairs.filter(([a, b]) => keyFor(a) === keyFor(b)).length;
  });
  const best = Math.max(...scores);
  return best > 0 ? unifiers[scores.indexOf(best)] : undefined;
}

/** `a` and `b` of the key `[a, b]`. */
export function partsOfKey(key: Expression): readonly Expression[] {
  return key.kind === 'list' ? key.items : [key];
}
