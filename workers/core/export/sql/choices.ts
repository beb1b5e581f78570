import type { ScalarFunction } from './arguments.ts';
import { joinSql, operation, sql, tallCase, type Sql } from './fragment.ts';
import { choose, condition, isPresent } from './operators.ts';
import { hasType, refuse, typed, unify } from './scalars.ts';
import { shared } from './shared.ts';
import { isNull, NULL, scalar, type SqlScalar } from './sql-value.ts';
import { hasOffset, isPlainDay, mayBeDate, utcText } from './times.ts';

// The functions that choose among their arguments, and take null in a way of their own.

const branch: ScalarFunction = (scope, ...args) => {
  const all = args.length % 2 ? args : [...args, NULL];
  const isTest = (index: number): boolean => index % 2 === 0 && index < all.length - 1;
  return choose(
    scope.query,
    all.filter((_, index) => isTest(index)).map((test) => condition(scope, test)),
    all.filter((_, index) => !isTest(index)),
  );
};

function extreme(name: 'least' | 'greatest'): ScalarFunction {
  return ({ query: { dialect } }, ...args) => {
    const given = args.filter((arg) => !isNull(arg));
    if (given.length < 2) return given[0] ?? NULL;
    const same = unify(given);
    if (!same || same.type === 'unknown') throw refuse(`${name}() of`, ...given);
    if (same.type !== 'text') return scalar(same.type, sql`${name}(${joinSql(same.values)})`, same.type === 'number');
    const mayBeInstants = given.filter((arg) => mayBeDate(arg) && !isPlainDay(arg)).length > 1;
    function better(kept: Sql, next: Sql): Sql {
      const beats = (a: Sql, b: Sql): Sql => operation`${dialect.byCodePoint(a)} ${name === 'least' ? '<' : '>'} ${b}`;
      const pick = (test: Sql): Sql => sql`CASE WHEN ${test} THEN ${next} ELSE ${kept} END`;
      const asTexts = pick(sql`${kept} IS NULL OR ${beats(next, kept)}`);
      if (!mayBeInstants) return asTexts;
      const asInstants = pick(beats(utcText(dialect, next), utcText(dialect, kept)));
      return tallCase([[sql`${hasOffset(dialect, kept)} AND ${hasOffset(dialect, next)}`, asInstants]], asTexts);
    }
    const texts = given.map((arg, index) => (hasType(arg, 'text') ? typed(arg as SqlScalar) : same.values[index]));
    const chosen = texts.reduce((kept, next) => shared(dialect, [kept, next], better));
    return scalar(given.every(isPlainDay) ? 'date' : 'text', chosen);
  };
}

export const CHOICES = {
  if: branch,
  case: branch,
  coalesce({ query }, ...args) {
    const given = args.filter((arg) => !isNull(arg));
    if (given.length < 2) return given[0] ?? NULL;
    const same = unify(given);
    return same
      ? scalar(same.type, sql`coalesce(${joinSql(same.values)})`, same.type === 'number')
      : choose(query, given.slice(0, -1).map(isPresent), given);
  },
  least: extreme('least'),
  greatest: extreme('greatest'),
} satisfies Record<string, ScalarFunction>;
