import { replacementParts, groupCountOf } from '../../formula/functions/patterns.ts';
import { fixed, fixedInteger, onText, SPACES, trimmed, wholeNumber, type ScalarFunction } from './arguments.ts';
import type { Dialect } from './dialect.ts';
import { operation, sql, type Sql } from './fragment.ts';
import { toText } from './scalars.ts';
import { shared } from './shared.ts';
import { scalar, type SqlValue } from './sql-value.ts';

const edge =
  (name: 'left' | 'right'): ScalarFunction =>
  ({ query }, text, length) =>
    scalar('text', sql`${name}(${toText(query, text, `${name}() of`)}, ${wholeNumber(query, length, name, 0)})`);

/** A pattern that finds this text itself. */
const quoted = ({ quoteText }: Dialect, text: Sql): Sql =>
  sql`regexp_replace(${text}, ${quoteText('([\\]\\[\\\\^$.|?*+(){}])')}, ${quoteText('\\\\\\1')}, 'g')`;

// The last part is found by a pattern, since DuckDB reverses a text by graphemes.
function around(name: 'before' | 'after'): ScalarFunction {
  return ({ query }, text, part, which) => {
    const { dialect } = query;
    const isLast = which !== undefined && fixedInteger(which, `${name}() with an occurrence`) === -1;
    function write(whole: Sql, sought: Sql): Sql {
      const at = sql`strpos(${whole}, ${sought})::integer`;
      const upToLast = operation`'(?s)^(.*)' || ${quoted(dialect, sought)}`;
      if (name === 'before') {
        return isLast
          ? sql`regexp_replace(${whole}, ${upToLast} || '.*$', ${dialect.quoteText('\\1')})`
          : sql`CASE WHEN ${at} = 0 THEN ${whole} ELSE left(${whole}, ${at} - 1) END`;
      }
      const rest = isLast
        ? sql`regexp_replace(${whole}, ${upToLast}, '')`
        : sql`substr(${whole}, ${at} + length(${sought})::integer)`;
      return sql`CASE WHEN ${at} > 0 THEN ${rest} END`;
    }
    const texts = [text, part].map((arg) => toText(query, arg, `${name}() of`));
    return scalar('text', shared(dialect, texts, write));
  };
}

const patternIn = (shape: SqlValue, name: string): string => String(fixed(shape, `${name}() with a pattern`));

export const TEXT_FUNCTIONS = {
  left: edge('left'),
  right: edge('right'),
  before: around('before'),
  after: around('after'),
  padStart({ query }, text, length, fill) {
    const [whole, filling] = [text, fill].map((arg) => toText(query, arg, 'padStart() of'));
    // lpad() would cut a longer text short.
    const write = (value: Sql, count: Sql, put: Sql): Sql =>
      operation`left(repeat(${put}, ${count}), greatest(0, ${count} - length(${value})::integer)) || ${value}`;
    return scalar('text', shared(query.dialect, [whole, wholeNumber(query, length, 'padStart', 0), filling], write));
  },
  proper: onText('proper', 'text', ({ dialect }, text) => {
    const capitalised = (word: Sql): Sql => {
      const first = sql`left(${word}, 1)`;
      return operation`${dialect.upper(first)} || substr(${dialect.lower(word)}, length(${dialect.lower(first)}) + 1)`;
    };
    return shared(dialect, [text], (value) => dialect.mapWords(value, capitalised));
  }),
  squeeze: onText('squeeze', 'text', (query, text) => {
    const { quoteText, patternCharacter } = query.dialect;
    const spaces = quoteText(`[${SPACES.map(patternCharacter).join('')}]+`);
    return sql`regexp_replace(${trimmed(query, text)}, ${spaces}, ' ', 'g')`;
  }),

  matches({ query }, text, pattern) {
    const own = query.dialect.pattern(patternIn(pattern, 'matches'), 'matches');
    return scalar('boolean', query.dialect.matches(toText(query, text, 'matches() of'), own));
  },
  extract({ query }, text, pattern) {
    const [{ dialect }, source] = [query, patternIn(pattern, 'extract')];
    const whole = toText(query, text, 'extract() of');
    return scalar('text', dialect.firstMatch(whole, dialect.pattern(source, 'extract'), groupCountOf(source) > 0));
  },
  replacePattern({ query }, text, pattern, replacement) {
    const [{ dialect }, source] = [query, patternIn(pattern, 'replacePattern')];
    const written = String(fixed(replacement, 'replacePattern() with a replacement'));
    const parts = replacementParts(written, groupCountOf(source)).map((part) =>
      typeof part === 'string' ? part.replaceAll('\\', '\\\\') : part ? `\\${part}` : dialect.wholeMatch,
    );
    const [own, put] = [dialect.pattern(source, 'replacePattern'), parts.join('')].map(dialect.quoteText);
    return scalar('text', sql`regexp_replace(${toText(query, text, 'replacePattern() of')}, ${own}, ${put}, 'g')`);
  },
} satisfies Record<string, ScalarFunction>;
