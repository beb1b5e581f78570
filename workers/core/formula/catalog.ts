export interface FunctionInfo {
  group: 'logic' | 'numbers' | 'text' | 'dates' | 'aggregates' | 'groups';
  /** The names of the arguments. `digits?` may be left out, and `…` stands for any number more. */
  args: readonly string[];
  help: string;
  /** A formula that uses it. */
  example: string;
}

const inGroup =
  (group: FunctionInfo['group']) =>
  (args: string, help: string, example: string): FunctionInfo => ({ group, args: args.split(' '), help, example });

const logic = inGroup('logic');
const numbers = inGroup('numbers');
const text = inGroup('text');
const dates = inGroup('dates');
const aggregates = inGroup('aggregates');
const groups = inGroup('groups');

export const FUNCTIONS = {
  if: logic('test then else?', 'One value if the test holds, else the other.', 'if(sales > 20, "high", "low")'),
  coalesce: logic('value …', 'The first value that is not empty.', 'coalesce(nickname, name)'),

  round: numbers('number digits?', 'Rounds half away from zero, as written in decimal.', 'round(price, 2)'),
  floor: numbers('number', 'Rounds down to a whole number.', 'floor(age / 10)'),
  ceil: numbers('number', 'Rounds up to a whole number.', 'ceil(weight)'),
  abs: numbers('number', 'The number without its sign.', 'abs(balance)'),
  number: numbers('text', 'Reads text such as "12.5" as a number.', 'number(code)'),

  text: text('value', 'The value as text.', 'text(id)'),
  lower: text('text', 'In lower case.', 'lower(email)'),
  upper: text('text', 'In upper case.', 'upper(country)'),
  trim: text('text', 'Without the spaces at its ends.', 'trim(name)'),
  length: text('text', 'The number of characters in a text, or of items in a list.', 'length(name)'),
  contains: text('text part', 'Whether a text has this part, or a list this item.', 'contains(city, "York")'),
  startsWith: text('text start', 'Whether the text starts with this.', 'startsWith(code, "DE")'),
  endsWith: text('text end', 'Whether the text ends with this.', 'endsWith(file, ".csv")'),
  replace: text('text old new', 'Replaces every occurrence.', 'replace(phone, " ", "")'),
  split: text('text separator', 'The list of the parts between the separators.', 'split(tags, ",")'),
  substring: text('text start length?', 'Part of a text. The first character is 0.', 'substring(code, 0, 2)'),

  date: dates('text pattern?', 'Reads a date that is written in this pattern.', 'date(shipped, "dd/MM/yyyy")'),
  year: dates('date', 'The year of a date.', 'year(ordered)'),
  quarter: dates('date', 'The quarter, from 1 to 4.', 'quarter(ordered)'),
  month: dates('date', 'The month, from 1 to 12.', 'month(ordered)'),
  day: dates('date', 'The day of the month.', 'day(ordered)'),
  weekday: dates('date', 'The day of the week. Monday is 1.', 'weekday(ordered)'),
  daysBetween: dates('from to', 'The days from one date to another.', 'daysBetween(ordered, shipped)'),

  sum: aggregates('value', 'The total.', 'sum(price * qty)'),
  avg: aggregates('value', 'The average.', 'avg(price)'),
  median: aggregates('value', 'The middle value.', 'median(price)'),
  min: aggregates('value', 'The smallest or earliest value.', 'min(ordered)'),
  max: aggregates('value', 'The largest or latest value.', 'max(price)'),
  count: aggregates('value?', 'The number of items, or of the values that are not empty.', 'count()'),
  countDistinct: aggregates('value', 'The number of different values.', 'countDistinct(customer)'),
  first: aggregates('value', 'The first value that is not empty.', 'first(city)'),
  last: aggregates('value', 'The last value that is not empty.', 'last(status)'),
  list: aggregates('value', 'The values as a list.', 'list(product)'),
  join: aggregates('value separator?', 'The values as one text, by default with commas.', 'join(product, " / ")'),

  key: groups('level?', 'The key of the group. Level 1 is the group above.', 'key()'),
  outer: groups('formula', 'The formula on all that was grouped.', 'sum(sales) / outer(sum(sales))'),
} satisfies Record<string, FunctionInfo>;

export type FunctionName = keyof typeof FUNCTIONS;

const byLowerCase = new Map(Object.keys(FUNCTIONS).map((name) => [name.toLowerCase(), name as FunctionName]));

/** The catalog's spelling of a name typed in any letter case. */
export function functionNamed(typed: string): FunctionName | undefined {
  return byLowerCase.get(typed.toLowerCase());
}

/** `round(number, digits?)`. */
export function signatureOf(name: FunctionName): string {
  return `${name}(${FUNCTIONS[name].args.join(', ')})`;
}

export function isAggregate(name: string): boolean {
  return Object.hasOwn(FUNCTIONS, name) && FUNCTIONS[name as FunctionName].group === 'aggregates';
}
