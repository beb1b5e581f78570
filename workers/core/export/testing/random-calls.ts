import type { Param } from '../../spec/params.ts';

export type Plain = 'int' | 'float' | 'text' | 'bool' | 'date' | 'time';

/** The parameters that random flows may read. */
export const PARAMS: Record<Plain, Param> = {
  int: { type: 'number', default: -3 },
  float: { type: 'number', default: 0.15 },
  text: { type: 'text', default: `a' OR "1\\` },
  bool: { type: 'boolean', default: true },
  date: { type: 'date', default: '2024-01-01' },
  time: { type: 'date', default: '2023-12-31T23:30' },
};

const PATTERNS = ['[0-9]+', '^[a-z]', '(?:a|b)(.)?', '(s+)e$', '\\d', '[^a-z]', '(\\w+) (\\d+)', '.', '\\s+', 'x?y'];
const DATE_FORMATS = ['dd/MM/yyyy HH:mm', 'EEEE d MMMM', "yy 'Q'Q, EEE M", "MMM h:mm:ss.SS a 'o''clock'", 'H:m XXX'];
const NUMBER_FORMATS = ['0', '00000', '#,##0.00', '0.0%', "'#'0.0##", '$#,##0;($#,##0)'];

/** A call of one of the less common scalar functions. `sub` gives a formula of a type. */
export function randomCall(
  dice: { pick<T>(choices: readonly T[]): T },
  want: Plain,
  sub: (type: Plain) => string,
): string {
  const pick = <T>(...choices: T[]): T => dice.pick(choices);
  const [text, moment] = [() => sub('text'), () => sub(pick('date', 'time'))];
  const number = (): string => sub(pick('int', 'float'));
  const pattern = (): string => `"${dice.pick(PATTERNS)}"`;
  const moved = (): string =>
    `${pick('addDays', 'addMonths')}(${sub(want)}, ${pick('1', '-13', `${sub('int')} % 40`)})`;
  return dice.pick([
    () => `case(${sub('bool')}, ${sub(want)}, ${sub('bool')}, ${sub(want)}${pick('', `, ${sub(want)}`)})`,
    () => `${pick('least', 'greatest')}(${sub(want)}, ${sub(want)}${pick('', `, ${sub(want)}`)})`,
    () => `param("${want}")`,
    ...{
      int: [
        () => `${pick('week', 'weekYear', 'hour', 'minute')}(${moment()})`,
        () => `monthsBetween(${moment()}, ${moment()})`,
        () => `power(${sub('int')} % 50, ${pick(0, 2, 3)})`,
      ],
      float: [
        () => `ifError(number(${text()})${pick('', `, ${sub('float')}`)})`,
        () => `power(${number()}, ${pick(2, 0.5, -1)})`,
        () => `sqrt(${number()})`,
        () => `secondsBetween(${moment()}, ${moment()})`,
        () => `seconds(${pick('"27:15"', '"-1:02:03.5"', `format(${moment()}, "H:mm:ss.SS")`)})`,
      ],
      text: [
        () => `${pick('left', 'right')}(${text()}, ${pick('0', '1', '3', `length(${text()})`)})`,
        () => `padStart(${text()}, ${pick(0, 3, 8)}, ${text()})`,
        () => `${pick('before', 'after')}(${text()}, ${pick('"a"', '" "', text())}${pick('', ', -1')})`,
        () => `${pick('proper', 'squeeze')}(${text()} & ${text()})`,
        () => `extract(${text()}, ${pattern()})`,
        () => `replacePattern(${text()}, ${pattern()}, "${pick('', '<$0>', '$2\\$1$$')}")`,
        () => `format(${moment()}, "${dice.pick(DATE_FORMATS)}")`,
        () => `format(${number()}, "${dice.pick(NUMBER_FORMATS)}")`,
      ],
      bool: [() => `matches(${text()}, ${pattern()})`],
      date: [
        moved,
        () => `${pick('startOf', 'endOf')}(${moment()}, "${pick('day', 'week', 'month', 'quarter', 'year')}")`,
        () => 'today()',
      ],
      time: [moved],
    }[want],
  ])();
}
