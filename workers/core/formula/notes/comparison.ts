import type { Column } from '../../data/columns/column.ts';
import { TextColumn } from '../../data/columns/text-column.ts';
import { calendarDayOf, mayBeIsoDate } from '../../data/dates.ts';
import { counted, describeValue } from '../../data/describe.ts';
import { looseKey } from '../../data/loose-text.ts';
import type { Fix } from '../../data/problem.ts';
import { isNumeric, type Scalar, type Value } from '../../data/value.ts';
import { isLocalDate } from '../runtime/comparison.ts';
import type { Expression } from '../syntax/expression.ts';
import { printFormula } from '../syntax/print.ts';
import { call, literal, noteOn, replacing, Tally, type PlacedFormula } from './check.ts';
import { holdsText, oncePerColumn, Operand, someValue, type ColumnTest } from './operand.ts';
import { dateReadings, type Reading } from './readings.ts';
import type { RowCheck } from './row-check.ts';
import { mayGive } from './syntax.ts';

/** A sort of value, with how to find it in a value and in a column. */
interface Sort {
  kind: 'text' | 'number';
  is(value: Value): boolean;
  isIn: ColumnTest;
}

const textSort = (test: (text: string) => boolean): Sort => ({
  kind: 'text',
  is: (value) => typeof value === 'string' && test(value),
  isIn: holdsText(test),
});
const TEXT = textSort(() => true);
const DATE = textSort((text) => mayBeIsoDate(text) && calendarDayOf(text) !== undefined);
const LOCAL_DATE = textSort(isLocalDate);
const NUMBER: Sort = {
  kind: 'number',
  is: isNumeric,
  isIn: oncePerColumn((column) => !(column instanceof TextColumn) && someValue(column, isNumeric)),
};

/** The sorts that are never equal, each way round. The one that could be converted is `odd`. */
const CLASHES = [
  [NUMBER, TEXT],
  [DATE, LOCAL_DATE],
].flatMap(([plain, odd]) => [
  { left: plain, right: odd, odd },
  { left: odd, right: plain, odd },
]);

/** Finds `=`, `!=` or `in` between a number and text, or between dates in two spellings. */
export function comparisonCheck(formula: PlacedFormula, test: Expression & { kind: 'binary' }): RowCheck | undefined {
  const { operator } = test;
  const isAmong = operator === 'in' && test.right.kind === 'list';
  if (!isAmong && operator !== '=' && operator !== '!=') return undefined;
  const [left, right] = test.left.kind === 'literal' && !isAmong ? [test.right, test.left] : [test.left, test.right];
  const rights = isAmong && right.kind === 'list' ? right.items : [right];
  const mayBe = (side: Expression, { is, kind }: Sort): boolean =>
    side.kind === 'literal' ? is(side.value) : mayGive(side, kind);
  const clashes = CLASHES.filter((clash) => mayBe(left, clash.left) && rights.some((each) => mayBe(each, clash.right)));
  if (!clashes.length) return undefined;

  const operands = [left, ...rights.filter(({ kind }) => kind !== 'literal')].map((side) => new Operand(side));
  const constants = rights.flatMap((each) => (each.kind === 'literal' && each.value !== null ? [each.value] : []));
  // Rows that clash, and among them those that would be equal but for the spelling.
  const [clashing, alike] = [new Tally(), new Tally()];
  const examples: { clashing?: [Value, Value]; alike?: [Value, Value] } = {};
  const found = { hasFairRows: false, isLeftOdd: false, areSpeltAlike: true, areAllNumeric: true };
  let dates: Reading[] | undefined;

  function judge(a: Value, b: Value): Tally | undefined {
    const clash = clashes.find((each) => each.left.is(a) && each.right.is(b));
    if (!clash) return undefined;
    found.isLeftOdd = clash.left === clash.odd;
    const [text, other] = (found.isLeftOdd ? [a, b] : [b, a]) as [string, Value];
    if (clash.odd === LOCAL_DATE) {
      dates = (dates ?? dateReadings(text)).filter(({ read }) => read(text) !== undefined);
    } else {
      const key = looseKey(text);
      found.areAllNumeric &&= isNumeric(key);
      if (key !== looseKey(other)) return ((examples.clashing ??= [a, b]), clashing);
      found.areSpeltAlike &&= text === String(other);
    }
    examples.alike ??= [a, b];
    return alike;
  }

  function fixes(): Fix[] {
    const fix = (label: string, sides: readonly Expression[], change: (side: Expression) => Expression): Fix => ({
      label,
      edits: [replacing(formula, ...sides.map((side) => [side, change(side)] as const))],
    });
    const odd = found.isLeftOdd ? [left] : rights;
    const converted =
      (read: (text: string) => Scalar | undefined, convert: Reading['convert']) => (side: Expression) =>
        side.kind === 'literal'
          ? literal((typeof side.value === 'string' ? read(side.value) : undefined) ?? side.value)
          : convert(side);
    if (dates) {
      if (found.isLeftOdd && found.hasFairRows) return [];
      const label = ({ detail }: Reading): string => `Read as a date${dates?.length === 1 ? '' : `, ${detail}`}`;
      return dates.map((reading) => fix(label(reading), odd, converted(reading.read, reading.convert)));
    }
    if (found.areAllNumeric && !found.hasFairRows)
      return [
        fix(
          'Compare as numbers',
          odd,
          converted(
            (text) => looseKey(text) as Scalar,
            (side) => call('number', side),
          ),
        ),
      ];
    if (!alike.count || !found.areSpeltAlike) return [];
    const asText = (side: Expression): Expression =>
      side.kind === 'literal' ? (isNumeric(side.value) ? literal(String(side.value)) : side) : call('text', side);
    return [fix('Compare as text', found.isLeftOdd && !found.hasFairRows ? rights : [left, ...rights], asText)];
  }

  return {
    operands,
    mayApply(columnOf) {
      const holds = (column: Column | undefined, sort: Sort): boolean => !column || sort.isIn(column);
      const [own, ...others] = operands;
      return clashes.some(
        (clash) =>
          (constants.some(clash.right.is) || others.some((other) => holds(columnOf(other), clash.right))) &&
          holds(columnOf(own), clash.left),
      );
    },
    see(values) {
      const [own = null] = values;
      if (own === null) return undefined;
      let worst: Tally | undefined;
      for (let at = 1; at < values.length + constants.length; at++) {
        const other = at < values.length ? (values[at] ?? null) : constants[at - values.length];
        const tally = other === null ? undefined : judge(own, other);
        if (other !== null && !tally) found.hasFairRows = true;
        if (worst !== alike) worst = tally ?? worst;
      }
      return worst;
    },
    findings() {
      // In a column of both, as with "n/a" among numbers, a test for the one is no mistake.
      const [tally, pair] = alike.count ? [alike, examples.alike] : [clashing, !found.hasFairRows && examples.clashing];
      if (!pair) return [];
      const advice = dates
        ? 'Write a date year first, or read it with date(…).'
        : 'Use number(…) or text(…) on one side.';
      const message =
        `${printFormula(test)} compares ${dates ? 'dates that are written in two ways' : 'a number with text'}, which are never equal, ` +
        `in ${counted(tally.count, 'row')}: ${pair.map(dates ? (date) => JSON.stringify(date) : describeValue).join(' and ')}. ${advice}`;
      return [noteOn(formula, test, message, tally, fixes())];
    },
  };
}
