import { PLAIN_LETTERS } from '../../data/loose-text.ts';
import type { Dialect } from './dialect.ts';
import { sql, type Sql } from './fragment.ts';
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
