import { datePartsOf, isDayLetter, MONTH_NAMES, WEEKDAY_NAMES } from '../../formula/functions/format-date.ts';
import { numberPatternOf } from '../../formula/functions/format-number.ts';
import { fixed, type ScalarFunction } from './arguments.ts';
import { joinSql, operation, sql, tallCase, type Sql } from './fragment.ts';
import { momentOf, momentText, ofMoment, type SqlMoment } from './moments.ts';
import { UnsupportedSqlError, type Query } from './query.ts';
import { asDouble, hasType } from './scalars.ts';
import { shared } from './shared.ts';
import { scalar, type SqlScalar } from './sql-value.ts';

// Each database has its own formats, which follow its locale and round in their own way. So the text is put together.

const padded = (number: Sql, width: number): Sql =>
  width > 1 ? sql`lpad(${number}::text, ${String(width)}, '0')` : sql`${number}::text`;

const partOf = (part: string, { day }: SqlMoment): Sql => sql`extract(${part} FROM ${day})::integer`;

function nameIn(names: readonly string[], number: Sql, width: number): Sql {
  const quoted = names.map((name) => `'${name.slice(0, width > 3 ? undefined : 3)}'`);
  return sql`(ARRAY[${quoted.join(', ')}])[${number}]`;
}

function offsetText({ offset }: SqlMoment, width: number): Sql {
  const hours = padded(sql`floor(abs(${offset}) / 60)::integer`, 2);
  const minutes = padded(operation`abs(${offset}) % 60`, 2);
  const rest = width > 2 ? sql`':' || ${minutes}` : width > 1 ? minutes : sql`replace(${minutes}, '00', '')`;
  const signed = sql`CASE WHEN ${offset} < 0 THEN '-' ELSE '+' END || ${hours} || ${rest}`;
  return sql`coalesce(CASE WHEN ${offset} = 0 THEN 'Z' ELSE ${signed} END, '')`;
}

const LETTERS: Record<string, (moment: SqlMoment, width: number) => Sql> = {
  y: (moment, width) =>
    width === 2 ? padded(operation`${partOf('year', moment)} % 100`, 2) : padded(partOf('year', moment), 4),
  Q: (moment, width) => sql`${width > 2 ? "'Q' || " : ''}${padded(partOf('quarter', moment), width > 2 ? 1 : width)}`,
  M: (moment, width) =>
    width > 2 ? nameIn(MONTH_NAMES, partOf('month', moment), width) : padded(partOf('month', moment), width),
  d: (moment, width) => padded(partOf('day', moment), width),
  E: (moment, width) => nameIn(WEEKDAY_NAMES, partOf('isodow', moment), width),
  H: ({ hour }, width) => padded(hour, width),
  h: ({ hour }, width) => padded(operation`(${hour} + 11) % 12 + 1`, width),
  m: ({ minute }, width) => padded(minute, width),
  s: ({ second }, width) => padded(second, width),
  S: ({ fraction }, width) => sql`rpad(${fraction}, ${String(width)}, '0')`,
  a: ({ hour }) => sql`CASE WHEN ${hour} < 12 THEN 'AM' ELSE 'PM' END`,
  X: offsetText,
};

function formatDate(query: Query, text: Sql, pattern: string): Sql {
  const parts = datePartsOf(pattern);
  const needsDay = parts.some((part) => typeof part !== 'string' && isDayLetter(part.letter));
  const moment = momentOf(query.dialect, text);
  const written = parts.map((part) =>
    typeof part === 'string' ? query.dialect.quoteText(part) : LETTERS[part.letter](moment, part.width),
  );
  return ofMoment(query, 'format', text, joinSql(written, ' || '), 'text', needsDay);
}

const MAX_PLACES = 20;

/** The number times ten to this power, rounded: its sign and digits, and nothing for zero. */
function roundedDigits({ dialect }: Query, number: SqlScalar, power: number): Sql {
  if (power > MAX_PLACES) throw new UnsupportedSqlError(`format() with more than ${MAX_PLACES} places`);
  const write = (value: Sql): Sql => {
    const decimal = sql`${value}::text::DECIMAL(38, ${String(power)})::text`;
    const digits = sql`regexp_replace(replace(${decimal}, '.', ''), '^(-?)0*', ${dialect.quoteText('\\1')})`;
    // DuckDB misreads the text of a decimal that lies far outside its type.
    const size = sql`abs(${value}::float8)`;
    return tallCase(
      [
        [sql`${size} < '5e${String(-power - 1)}'::float8`, "''"],
        [sql`${size} >= 1e${String(37 - power)}`, dialect.fail('SQL cannot match format() of ', value, 'text')],
      ],
      digits,
    );
  };
  return shared(dialect, [hasType(number, 'integer') ? number.sql : asDouble(number)], write);
}

function formatNumber(query: Query, number: SqlScalar, pattern: string): Sql {
  const { quoteText } = query.dialect;
  const { positive, negative, isPercent, isGrouped, leastDigits, leastPlaces, mostPlaces } = numberPatternOf(pattern);
  function write(signed: Sql): Sql {
    const bare = sql`ltrim(${signed}, '-')`;
    const digits = sql`lpad(${bare}, greatest(length(${bare}), ${String(mostPlaces + Math.max(1, leastDigits))})::integer, '0')`;
    const plain = mostPlaces ? sql`left(${digits}, -${String(mostPlaces)})` : digits;
    const whole = isGrouped
      ? sql`ltrim(reverse(regexp_replace(reverse(${plain}), '(...)', ${quoteText('\\1,')}, 'g')), ',')`
      : plain;
    const fraction = sql`'.' || right(${digits}, ${String(mostPlaces)})`;
    const needless = leastPlaces ? `0{1,${mostPlaces - leastPlaces}}$` : '[.]?0*$';
    const rest = mostPlaces > leastPlaces ? sql`regexp_replace(${fraction}, '${needless}', '')` : fraction;
    const affix = (side: 0 | 1): Sql[] => {
      const [minus, plus] = [negative[side], positive[side]].map(quoteText);
      if (minus !== plus) return [sql`CASE WHEN left(${signed}, 1) = '-' THEN ${minus} ELSE ${plus} END`];
      return positive[side] ? [plus] : [];
    };
    return { ...joinSql([...affix(0), whole, ...(mostPlaces ? [rest] : []), ...affix(1)], ' || '), isOperation: true };
  }
  return shared(query.dialect, [roundedDigits(query, number, mostPlaces + (isPercent ? 2 : 0))], write);
}

export const format: ScalarFunction = ({ query }, value, pattern) => {
  const form = String(fixed(pattern, 'format() with a pattern'));
  if (hasType(value, 'integer', 'number')) return scalar('text', formatNumber(query, value, form));
  return scalar(
    'text',
    shared(query.dialect, [momentText(value, 'format')], (text) => formatDate(query, text, form)),
  );
};
