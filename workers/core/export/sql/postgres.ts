import { postgres as names } from '../../sql/dialects.ts';
import { quoteText } from '../../sql/quote.ts';
import { areShort, isAmount } from './decimals.ts';
import { checkStorable, type Dialect } from './dialect.ts';
import { joinSql, operation, sql, tallCall, type Sql } from './fragment.ts';
import { postgresCharacter, postgresPattern } from './postgres-pattern.ts';

const MAX_ARGUMENTS = 100;

const text = (value: string): string => quoteText(checkStorable(value));

/** A function takes only so many arguments, so a longer list or object is made in parts, and their texts are joined. */
function inParts(parts: readonly Sql[], most: number, build: (parts: readonly Sql[]) => Sql): Sql {
  if (parts.length <= most) return build(parts);
  const [head, rest] = [build(parts.slice(0, most)), inParts(parts.slice(most), most, build)];
  return sql`(left(${head}::text, -1) || ', ' || substr(${rest}::text, 2))::json`;
}

// The cast from a double to numeric keeps 15 digits. Unlike a cast through text, a shard can do it.
const shorten: Dialect['shorten'] = (double) => sql`${double}::numeric::float8`;

const exactSum: Dialect['exactSum'] = (sign, a, b) => {
  const [x, y] = [sql`${a}::numeric`, sql`${b}::numeric`];
  const exact = sign === '%' ? operation`(${x} % ${y} + ${y}) % ${y}` : operation`${x} ${sign} ${y}`;
  return [sql`${areShort({ shorten }, a, b)} AND ${exact}::float8::numeric = ${exact}`, sql`${exact}::float8`];
};

export const postgres: Dialect = {
  title: names.title,
  tableNames: names.tableNames,
  columnNames: names.columnNames,
  // Unlike a row number, this lets each shard group its own rows.
  rowAddress: 'ctid',
  wideInteger: 'numeric',
  quoteText: text,
  // IS NOT DISTINCT FROM cannot use a hash, and would compare every row with every other.
  sameKey: (left, right) => `ARRAY[${left}] = ARRAY[${right}]`,
  // The planner does not work out concat() ahead, so this fails only for a row that gets here.
  fail: (message, value, type) => sql`concat(${text(message)}, ${value})::boolean::text::${type}`,
  // A shard cannot run a subquery, so there is room for one operation inside another.
  longestRepeated: 900,
  // OFFSET keeps the planner from putting the values back in.
  withValues: (names, values, body) =>
    sql`(SELECT ${body} FROM (SELECT ${joinSql(values)} OFFSET 0) AS it(${names.join(', ')}))`,

  widenInteger: (integer) => sql`${integer}::numeric`,
  integerText: (integer) => sql`trim_scale(${integer}::numeric)::text`,
  numberText: (double) =>
    sql`CASE WHEN abs(${double}) >= 1e21 OR abs(${double}) < 1e-6 AND ${double} <> 0 THEN replace(${double}::text, 'e-0', 'e-') ELSE ${double}::text::numeric::text END`,
  round: (double, digits) => sql`round(${double}::text::numeric, ${String(digits)})::float8`,

  shorten,
  isDecimal: (double) => operation`${isAmount(double)} OR ${shorten(double)} = ${double}`,
  decimal: (double) => sql`${double}::numeric`,
  decimalToDouble: (decimal) => sql`${decimal}::float8`,
  isProduct: (a, b, product) => sql`${a}::numeric * ${b}::numeric = ${product}::numeric`,
  exactSum,

  byCodePoint: (value) => operation`${value} COLLATE "C"`,
  isText: (value) => operation`pg_typeof(${value}) IN ('text', 'varchar')`,
  withoutAccents: (value) =>
    sql`normalize(regexp_replace(normalize(${value}, NFD), ${text('[\\u0300-\\u036f]')}, '', 'g'), NFC)`,
  upper: (value) => sql`(upper(${value} COLLATE "und-x-icu") COLLATE "default")`,
  lower: (value) => sql`(lower(${value} COLLATE "und-x-icu") COLLATE "default")`,
  trim: (value, codes) =>
    sql`btrim(${value}, U&'${codes.map((code) => `\\${code.toString(16).padStart(4, '0')}`).join('')}')`,
  mapWords(value, change) {
    const runs = text('([[:alpha:]][[:alpha:]\\u0300-\\u036f]*)|([^[:alpha:]]+)');
    const from = sql`regexp_matches(${value} COLLATE "und-x-icu", ${runs}, 'g') WITH ORDINALITY AS run(parts, place)`;
    const changed = sql`SELECT coalesce(${change('run.parts[1]')}, run.parts[2]) FROM ${from} ORDER BY run.place`;
    return sql`(CASE WHEN ${value} IS NOT NULL THEN array_to_string(ARRAY(${changed}), '') END COLLATE "default")`;
  },
  pattern: postgresPattern,
  patternCharacter: postgresCharacter,
  wholeMatch: '\\&',
  firstMatch: (value, pattern) => sql`(regexp_match(${value}, ${text(pattern)}))[1]`,
  matches: (value, pattern) => operation`${value} ~ ${text(pattern)}`,
  split: (value, separator) => sql`to_jsonb(string_to_array(${value}, nullif(${separator}, '')))`,
  dayOf: (value) => ({ ...sql`${value}::date`, isDay: true }),

  jsonArray: (items) => inParts(items, MAX_ARGUMENTS, (part) => sql`json_build_array(${joinSql(part)})`),
  jsonObject: (pairs) => inParts(pairs, MAX_ARGUMENTS / 2, (part) => tallCall('json_build_object', part)),
  gatherArray: (item, orderBy) => sql`json_agg(${item}${orderBy})`,
  gatherObject: (name, value, orderBy) => sql`json_object_agg(${name}, ${value}${orderBy})`,

  nested: 'jsonb',
  member(json, key, as) {
    if (key === undefined) return as === 'text' ? operation`${json} #>> '{}'` : json;
    return operation`${json} ${as === 'text' ? '->>' : '->'} ${typeof key === 'number' ? String(key) : text(key)}`;
  },
  items: (json) => sql`jsonb_array_elements(${json})`,
};
