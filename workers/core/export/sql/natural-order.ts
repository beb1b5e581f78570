import { PLAIN_LETTERS } from '../../data/loose-text.ts';
import { SPACES } from './arguments.ts';
import type { Dialect } from './dialect.ts';
import { sql, tallCase, type Sql } from './fragment.ts';
import { shared } from './shared.ts';
import { instantOrText, isTime } from './times.ts';

/** Runs of digits are padded to this length, so that they order as numbers. */
const DIGITS = 40;

function folded(dialect: Dialect, text: Sql): Sql {
  return Object.entries(PLAIN_LETTERS).reduce(
    (result: Sql, [letter, plain]) => sql`replace(${result}, '${letter}', '${plain}')`,
    dialect.withoutAccents(dialect.lower(text)),
  );
}

/** As `looseText` of the engine. */
export function looseTextSql(dialect: Dialect, value: Sql): Sql {
  const spaces = dialect.quoteText(`[${String.fromCodePoint(...SPACES)}]+`);
  return shared(dialect, [value], (text) => sql`trim(regexp_replace(${folded(dialect, text)}, ${spaces}, ' ', 'g'))`);
}

/** The same for two texts exactly when they are loosely equal. A number loses the zeros that do not count. */
export function looseKeySql(dialect: Dialect, value: Sql): Sql {
  const without = (text: Sql, pattern: string): Sql =>
    sql`regexp_replace(${text}, '${pattern}', ${dialect.quoteText('\\1')})`;
  return shared(dialect, [looseTextSql(dialect, value)], (text) => {
    const isNumber = sql`${dialect.matches(text, '^-?[0-9]{1,100}$')} OR ${dialect.matches(text, '^-?[0-9]+[.][0-9]+$')} AND length(${text}) <= 16`;
    const bare = without(without(text, '([.][0-9]*[1-9])0+$'), '([0-9])[.]0+$');
    const digits = sql`regexp_replace(${bare}, '^(-?)0+([0-9])', ${dialect.quoteText('\\1\\2')})`;
    return tallCase([[isNumber, without(digits, '^-(0)$')]], text);
  });
}

function naturalKey(dialect: Dialect, text: Sql): Sql {
  const group = dialect.quoteText('\\1');
  const padded = sql`regexp_replace(${folded(dialect, text)}, '([0-9]+)', repeat('0', ${String(DIGITS)}) || ${group}, 'g')`;
  const failure = dialect.fail(`SQL cannot sort a number of over ${DIGITS} digits naturally: `, text, 'text');
  return sql`CASE WHEN ${dialect.matches(text, `[1-9][0-9]{${DIGITS}}`)} THEN ${failure} ELSE regexp_replace(${padded}, '0*([0-9]{${String(DIGITS)}})', ${group}, 'g') END`;
}

/** Texts whose order by code point, one after the other, is the natural order. */
export function naturalTerms(dialect: Dialect, value: Sql): Sql[] {
  const key = shared(dialect, [instantOrText(dialect, value)], (text) => {
    // The fraction of a second is no whole number.
    const head = sql`CASE WHEN ${isTime(dialect, text)} THEN left(${text}, 19) ELSE ${text} END`;
    const tail = sql`CASE WHEN ${isTime(dialect, text)} THEN substr(${text}, 20) ELSE '' END`;
    return sql`(${naturalKey(dialect, head)} || ${tail})`;
  });
  return [key, shared(dialect, [value], (text) => sql`CASE WHEN ${isTime(dialect, text)} THEN '' ELSE ${text} END`)];
}
