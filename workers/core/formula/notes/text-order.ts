import { NumberColumn } from '../../data/columns/column.ts';
import { counted, showValue } from '../../data/describe.ts';
import { compareValues } from '../../data/order.ts';
import type { Fix } from '../../data/problem.ts';
import { ranksOf } from '../../data/ranks.ts';
import { isNumeric, type Value } from '../../data/value.ts';
import { fieldPathOf, type Expression } from '../syntax/expression.ts';
import { nameOf, noteOn, replacing, substituting, Tally, type FlowInput, type PlacedFormula } from './check.ts';
import { Operand } from './operand.ts';
import { readingsOf, type Reading } from './readings.ts';
import type { RowCheck } from './row-check.ts';
import { isByRow, mayGive } from './syntax.ts';

/** This many different texts are enough to tell what a column holds. */
const MAX_TEXTS = 5000;
/** Texts without digits, such as "n/a", that a column of figures may have. */
const MAX_WORDS = 3;

/** Two values of which the text order puts the greater first. */
function misplaced(values: readonly Value[], { read }: Reading, natural: boolean): [Value, Value] | undefined {
  const ranks = ranksOf(values, { desc: false, natural });
  const sorted = [...values.keys()].sort((a, b) => ranks[a] - ranks[b]).map((at) => values[at]);
  const meant = sorted.map((value) => (typeof value === 'string' ? (read(value) ?? null) : value));
  // Where 1.1 and 1.10 both occur they are codes, which is what natural order is for.
  if (natural && new Set(meant).size < meant.length && sorted.every((value) => /^\d+\.\d+$/.test(String(value))))
    return undefined;
  const at = meant.findIndex((value, index) => index > 0 && compareValues(meant[index - 1], value) > 0);
  return at < 0 ? undefined : [sorted[at - 1], sorted[at]];
}

/**
 * Finds text that holds numbers, dates or durations, and whose order as text is not theirs. `sorting` is given for a key
 * of a Sort, and left out for `min` and `max`.
 */
export function textOrderCheck(
  formula: PlacedFormula,
  value: Expression,
  sorting?: { natural: boolean },
): RowCheck | undefined {
  if (!formula.isWritten || !isByRow(value) || !mayGive(value, 'text')) return undefined;
  const operand = new Operand(value);
  const natural = sorting?.natural ?? false;
  const [texts, words, numbers] = [new Set<string>(), new Set<string>(), new Set<Value>()];
  const tally = new Tally();
  let readings: Reading[] | undefined;

  const candidates = (): Reading[] => readings?.filter(({ noun }) => noun === 'numbers' || !numbers.size) ?? [];
  const firstMisplaced = (): [Value, Value] | undefined =>
    candidates()
      .map((reading) => misplaced([...numbers, ...texts], reading, natural))
      .find(Boolean);

  function meet(text: string): void {
    if (!/\d/.test(text)) {
      check.isSettled = words.add(text).size > MAX_WORDS;
      return;
    }
    readings = (readings ?? readingsOf(text)).filter(({ read }) => read(text) !== undefined);
    check.isSettled = !readings.length || (texts.add(text).size === MAX_TEXTS && !firstMisplaced());
  }

  function hasText(found: Value): boolean {
    if (Array.isArray(found)) return !sorting && found.filter(hasText).length > 0;
    if (isNumeric(found) && numbers.size < MAX_TEXTS) numbers.add(found);
    if (typeof found !== 'string') return false;
    if (!check.isSettled && texts.size < MAX_TEXTS && !texts.has(found) && !words.has(found)) meet(found);
    return true;
  }

  /** Dates are best set on the input, for then every step and picker has them as dates. */
  function editsFor(reading: Reading, input?: FlowInput): Fix['edits'] {
    const [column, ...below] = fieldPathOf(value) ?? [];
    const { noun, dateOrder } = reading;
    const first = noun === 'dates' && column && !below.length && !words.size && input?.firstValue(column);
    if (
      input &&
      typeof first === 'string' &&
      reading.read(first) &&
      (!dateOrder || (input.dateOrder ?? dateOrder) === dateOrder)
    ) {
      const options = ['inputs', input.name];
      const order = dateOrder ? [{ path: [...options, 'dateOrder'], value: dateOrder }] : [];
      return [{ path: [...options, 'columns', column], value: 'date' }, ...order];
    }
    return [replacing(formula, [value, reading.convert(words.size ? substituting(value, [...words], null) : value)])];
  }

  function fixesFor(fitting: readonly Reading[], input?: FlowInput): Fix[] {
    const meanings = fitting.map(({ read }) => JSON.stringify([...texts].map(read)));
    const distinct = fitting.filter((_, at) => meanings.indexOf(meanings[at]) === at);
    const fixes = distinct.map((reading) => ({
      label: `Read as ${reading.noun === 'durations' ? 'seconds' : reading.noun}${distinct.length > 1 ? `, ${reading.detail}` : ''}`,
      edits: editsFor(reading, input),
    }));
    const isNaturalRight =
      sorting && !natural && distinct.every((each) => !misplaced([...numbers, ...texts], each, true));
    if (!isNaturalRight) return fixes;
    const key = formula.place.slice(0, -1);
    const edits = [{ path: [...key, 'natural'], value: true }, replacing(formula)];
    return [...fixes, { label: 'Use natural order', edits }];
  }

  const check: RowCheck = {
    operands: [operand],
    mayApply: (columnOf) => !(columnOf(operand) instanceof NumberColumn),
    see: ([found = null]) => (hasText(found) ? tally : undefined),
    findings(input) {
      const pair = !check.isSettled && texts.size > 0 && firstMisplaced();
      if (!pair) return [];
      const fitting = candidates();
      const [{ noun }] = fitting;
      const message =
        `The ${noun} in ${nameOf(value)} are text in ${counted(tally.count, 'row')}, and are ordered as text: ` +
        `${showValue(pair[0], 40)} comes before ${showValue(pair[1], 40)}. Read them as ${noun} first.`;
      return [noteOn(formula, value, message, tally, fixesFor(fitting, input))];
    },
  };
  return check;
}
