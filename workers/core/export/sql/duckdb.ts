import { foldSqliteName } from '../../sql/dialects.ts';
import { areShort, isAmount } from './decimals.ts';
import { checkStorable, type Dialect } from './dialect.ts';
import { joinSql, operation, sql, tallCall, tallCase, type Sql } from './fragment.ts';
import { UnsupportedSqlError } from './query.ts';
import { shared } from './shared.ts';

/** Letters whose capitals are several letters, but for ß. DuckDB knows only one for one. */
const LONG_CAPITALS =
  '[\\x{149}\\x{1F0}\\x{390}\\x{3B0}\\x{587}\\x{1E96}-\\x{1E9A}\\x{1F50}-\\x{1F56}\\x{1F80}-\\x{1FFC}\\x{FB00}-\\x{FB17}]';

const MAX_DIGITS = 20;

export function duckdbText(value: string): string {
  const quoted = `'${checkStorable(value).replaceAll("'", "''")}'`;
  const spelt = quoted.replace(/[\n\r]/g, (end) => `' || chr(${end.charCodeAt(0)}) || '`);
  return spelt === quoted ? quoted : `(${spelt})`;
}

const fail: Dialect['fail'] = (message, value, type) => sql`error(${duckdbText(message)} || ${value})::${type}`;
const matches: Dialect['matches'] = (value, pattern) => sql`regexp_matches(${value}, ${duckdbText(pattern)})`;

function round(double: Sql, digits: number): Sql {
  if (Math.abs(digits) > MAX_DIGITS)
    throw new UnsupportedSqlError(`rounding to more than ${MAX_DIGITS} digits in DuckDB`);
  const decimal =
    digits < 0
      ? sql`round(trunc(${double})::text::DECIMAL(38, 0), ${String(digits)})`
      : sql`${double}::text::DECIMAL(38, ${String(digits)})`;
  const [least, most] = [`5e${-digits - 1}`, `1e${17 - digits}`];
  // DuckDB misreads the text of a decimal that lies far outside its type.
  return tallCase(
    [
      [isAmount(double), sql`round(${double}::DECIMAL(18, 6), ${String(digits)})::float8`],
      [sql`abs(${double}) < ${least}`, '0'],
      [sql`abs(${double}) >= ${most}`, double],
    ],
    sql`${decimal}::text::float8`,
  );
}

// DuckDB's decimals have a fixed scale, and its casts between them and doubles round twice. Text has neither fault.
const digitsOf = (double: Sql): Sql => sql`printf('%.14e', ${double})`;
const shorten: Dialect['shorten'] = (double) => sql`${digitsOf(double)}::float8`;
const mantissa = (double: Sql): Sql => sql`left(${digitsOf(sql`abs(${double})`)}, 16)::DECIMAL(18, 14)`;

/** How many places 15 digits reach, up to 18. The factor keeps a logarithm just below a whole number from rounding up. */
const placesOf = (double: Sql): Sql => sql`(14 - floor(log10(greatest(abs(${double}) * (1 - 4e-15), 2e-4))))::integer`;

const isDecimal = (double: Sql): Sql => {
  const places = placesOf(double);
  const fits = sql`abs(${double}) < 1e15 AND round(abs(${double}) * pow(10, ${places})) <= 1e15`;
  return tallCase([[isAmount(double), 'true']], sql`${fits} AND round(${double}, ${places}) = ${double}`);
};

/** In units of 10⁻¹⁸. Reading a wide DECIMAL from text would cost microseconds a row. */
const decimal = (double: Sql): Sql => {
  const places = placesOf(double);
  const units = sql`(${double} * pow(10, ${places}))::bigint * pow(10, 18 - ${places})::HUGEINT`;
  return tallCase(
    [
      [isAmount(double), sql`(${double} * 1e6)::bigint * 1000000000000::HUGEINT`],
      [sql`abs(${double}) < 1e15`, units],
    ],
    '0',
  );
};

/** Works on integers, in units of a power of ten that is below the last digit of both. */
const exactSum: Dialect['exactSum'] = (sign, a, b, otherwise) => {
  const power = sql`(floor(log10(least(abs(${a}), abs(${b}))))::integer - 15)`;
  const [x, y] = [a, b].map((double) => sql`${digitsOf(sql`${double} / pow(10, ${power})`)}::DECIMAL(38, 0)`);
  const units = sign === '%' ? sql`((${x} % ${y} + ${y}) % ${y})` : sql`(${x} ${sign} ${y})`;
  const exact = sql`TRY_CAST(regexp_extract(${units}::text, '^-?[0-9]{1,15}0*$') || 'e' || ${power} AS float8)`;
  // A sum of numbers further apart is long. Their remainder is not, and stops the query at the cast.
  const areNear = sql`abs(${a} / ${b}) ${sign === '%' ? '> 1e-20' : 'BETWEEN 1e-20 AND 1e20'}`;
  return [sql`${areNear} AND ${areShort({ shorten }, a, b)}`, sql`coalesce(${exact}, ${otherwise})`];
};

/** Where all the marks that characters come apart into are accents. `strip_accents` would take vowel signs too. */
const ACCENTED = '\\x{0}-\\x{482}\\x{48A}-\\x{52F}\\x{1E00}-\\x{20CF}\\x{2100}-\\x{2ADC}';

function withoutAccents(text: Sql): Sql {
  const runs = sql`regexp_extract_all(${text}, '[${ACCENTED}]+|[^${ACCENTED}]+')`;
  const stripped = sql`CASE WHEN ${matches('run', `^[${ACCENTED}]`)} THEN strip_accents(run) ELSE run END`;
  return sql`nfc_normalize(array_to_string(list_transform(${runs}, lambda run: ${stripped}), ''))`;
}

function pointer(key: string | number): string {
  if (typeof key === 'number') return `'$[${key < 0 ? '#' : ''}${key}]'`;
  return duckdbText(`/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`);
}

const names: Dialect['tableNames'] = { fold: foldSqliteName, fit: (name, suffix) => (name || '_') + suffix };

export const duckdb: Dialect = {
  title: 'DuckDB',
  tableNames: names,
  columnNames: names,
  wideInteger: 'HUGEINT',
  quoteText: duckdbText,
  sameKey: (left, right) => `${left} IS NOT DISTINCT FROM ${right}`,
  fail,
  longestRepeated: 60,
  withValues(names, values, body) {
    const fields = values.map((value, i) => sql`${names[i]}: ${value}`);
    return sql`list_transform([{${joinSql(fields)}}], lambda it: ${body})[1]`;
  },

  // A cast would silently round a column that turns out to have fractions.
  widenInteger: (integer) => operation`${integer} + 0::HUGEINT`,
  integerText: (integer) => sql`regexp_replace(${integer}::text, '\\.0+$', '')`,
  numberText: (double) =>
    sql`regexp_replace(regexp_replace(to_json(${double})::text, '^-(0)\\.0$|\\.0$', '\\1'), 'e(\\d)', 'e+\\1')`,
  round: (double, digits) => shared(duckdb, [double], (value) => round(value, digits)),
  fractionalRemainder: (dividend, divisor) => operation`${dividend} % ${divisor}`,

  shorten,
  isDecimal: (double) => shared(duckdb, [double], isDecimal),
  decimal: (double) => shared(duckdb, [double], decimal),
  decimalToDouble: (units) => sql`(${units}::text || 'e-18')::float8`,
  isProduct: (a, b, product) =>
    sql`${mantissa(a)}::DECIMAL(19, 14) * ${mantissa(b)} IN (${mantissa(product)}, ${mantissa(product)} * 10)`,
  exactSum,

  byCodePoint: (value) => value,
  isText: (value) => operation`typeof(${value}) = 'VARCHAR'`,
  withoutAccents,
  upper: (value) =>
    sql`CASE WHEN ${matches(value, LONG_CAPITALS)} THEN ${fail('DuckDB cannot match upper() of ', value, 'text')} ELSE upper(replace(${value}, 'ß', 'SS')) END`,
  lower: (value) =>
    sql`lower(regexp_replace(replace(${value}, 'İ', 'i' || chr(775)), '([\\p{Lu}\\p{Ll}]\\pM*)Σ(\\pM*($|[^\\p{Lu}\\p{Ll}\\pM]))', '\\1ς\\2', 'g'))`,
  trim(value, codes) {
    const space = `[${codes.map(duckdb.patternCharacter).join('')}]+`;
    return sql`regexp_replace(${value}, '^${space}|${space}$', '', 'g')`;
  },
  mapWords(value, change) {
    const runs = sql`regexp_extract_all(${value}, '\\pL[\\pL\\x{300}-\\x{36F}]*|\\PL+')`;
    const changed = sql`CASE WHEN ${matches('run', '^\\pL')} THEN ${change('run')} ELSE run END`;
    return sql`array_to_string(list_transform(${runs}, lambda run: ${changed}), '')`;
  },
  // The empty group keeps DuckDB from rewriting the test as a LIKE, which misplaces anchors.
  pattern: (pattern, user) => (user === 'matches' ? `()${pattern}` : pattern),
  patternCharacter: (code) => `\\x{${code.toString(16)}}`,
  wholeMatch: '\\0',
  matches,
  // regexp_extract() gives an empty text where nothing matches.
  firstMatch: (value, pattern, hasGroup) =>
    sql`regexp_extract_all(${value}, ${duckdbText(pattern)}, ${hasGroup ? '1' : '0'})[1]`,
  split: (value, separator) => sql`to_json(string_split(${value}, ${separator}))`,
  dayOf: (value) => sql`left(${value}::text, 10)::date`,

  jsonArray: (items) => sql`json_array(${joinSql(items)})`,
  jsonObject: (pairs) => tallCall('json_object', pairs),
  gatherArray: (item, orderBy) => sql`to_json(list(${item}${orderBy}))`,
  gatherObject: (name, value, orderBy) => sql`to_json(map_from_entries(list((${name}, ${value})${orderBy})))`,

  nested: 'json',
  member(json, key, as) {
    if (key === undefined && as === 'json') return json;
    return sql`json_extract${as === 'text' ? '_string' : ''}(${json}, ${key === undefined ? "'$'" : pointer(key)})`;
  },
  items: (json) => sql`unnest(json_extract(${json}, '$[*]'))`,
};
