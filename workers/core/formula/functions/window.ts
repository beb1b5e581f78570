import { columnOfValues, constantColumn, NO_ROW, NumberColumn, type Column } from '../../data/columns/column.ts';
import { nullsOf } from '../../data/columns/column-views.ts';
import { refuseTooManyRows } from '../../data/limits.ts';
import { amended, dataError, specError } from '../../data/problem.ts';
import { NUMBER, orNull } from '../../data/types/types.ts';
import type { Value } from '../../data/value.ts';
import { asInteger } from '../runtime/arguments.ts';
import { summableOf } from '../runtime/column-total.ts';
import { Total } from '../runtime/total.ts';
import { addTo, type Accumulator, type Aggregate } from './aggregate.ts';
import { argumentTypes, readByArguments, type FunctionDefinition, type FunctionHelp } from './definition.ts';

/** All the rows of a `window` step, division by division, and in order within each. A place is an index into `order`. */
export interface Window {
  order: Int32Array;
  /** The first place of each division, and then the end. */
  starts: Int32Array;
  /** Whether the row at this place ties with the one before it. */
  isTie(place: number): boolean;
}

/** The arguments of a call, each for all rows. Of `running(sum(x))`, they are those of `sum`, then the others. */
export interface WindowCall {
  window: Window;
  args: readonly Column[];
  /** For a function of an aggregate: that, and how many of `args` are its. */
  inner?: { aggregate: Aggregate; argCount: number };
}

/** The places, from and to, that a row's value is made of, within its division from `start` to `end`. */
export type Frame = (place: number, start: number, end: number) => [from: number, to: number];

export interface WindowParts {
  takesAggregate: boolean;
  evaluate(call: WindowCall): Column;
  /** For lineage. Absent for a number that follows from the order alone. */
  frame?(call: WindowCall): Frame;
}

export type WindowFunction = FunctionDefinition & { kind: 'window'; window: WindowParts };

function windowFunction(
  help: FunctionHelp,
  returns: FunctionDefinition['returns'],
  window: WindowParts,
): WindowFunction {
  // The step takes each call out of its formula before that is compiled, and traces it itself.
  const outside = (name: string): never => {
    throw specError(`${name}() needs the other rows, so it works only in a Window step (window).`);
  };
  return {
    ...help,
    kind: 'window',
    window,
    returns,
    reads: readByArguments,
    compile: ({ name }) => outside(name),
    trace: () => [[]],
  };
}

function eachRow(
  { order, starts }: Window,
  visit: (row: number, place: number, start: number, end: number) => void,
): void {
  for (let division = 0; division + 1 < starts.length; division++) {
    const [start, end] = [starts[division], starts[division + 1]];
    for (let place = start; place < end; place++) visit(order[place], place, start, end);
  }
}

function countAt(column: Column | undefined, row: number, name: string, least: number): number {
  const count = column ? asInteger(column.at(row), name) : 1;
  if (count < least) throw dataError(`${name} needs a number of at least ${least} here, but got ${count}.`);
  return count;
}

/** `number` is given the number of the row before, which is 0 at the start of a division. */
function numbering(
  help: FunctionHelp,
  number: (call: WindowCall, before: number, place: number, start: number, end: number) => number,
): WindowFunction {
  return windowFunction(help, () => NUMBER, {
    takesAggregate: false,
    evaluate(call) {
      const numbers = new Float64Array(call.window.order.length);
      let last = 0;
      eachRow(
        call.window,
        (row, place, start, end) =>
          void (numbers[row] = last = number(call, place === start ? 0 : last, place, start, end)),
      );
      return new NumberColumn(numbers, 0);
    },
  });
}

/** The first argument's value at another place, or null if that is outside the division. */
function copying(help: FunctionHelp, source: (call: WindowCall) => (place: number) => number): WindowFunction {
  return windowFunction(help, (call) => orNull(argumentTypes(call)[0]), {
    takesAggregate: false,
    evaluate(call) {
      const [{ order }, placeFor] = [call.window, source(call)];
      const rows = new Int32Array(order.length);
      eachRow(call.window, (row, place, start, end) => {
        const from = placeFor(place);
        rows[row] = from >= start && from < end ? order[from] : NO_ROW;
      });
      return call.args[0].take(rows);
    },
    frame(call) {
      const placeFor = source(call);
      return (place, start, end) => [Math.max(start, placeFor(place)), Math.min(end, placeFor(place) + 1)];
    },
  });
}

const shifted =
  (name: string, step: number) =>
  ({ window, args }: WindowCall) =>
  (place: number): number =>
    place + step * countAt(args[1], window.order[place], name, 0);

/** For each place, the nearest one that is not null, looking back (-1) or ahead (1). */
const filled =
  (step: number) =>
  ({ window: { order }, args }: WindowCall): ((place: number) => number) => {
    const [nulls, nearest] = [nullsOf(args[0]), new Int32Array(order.length)];
    for (let done = 0, last = NO_ROW; done < order.length; done++) {
      const place = step < 0 ? done : order.length - 1 - done;
      nearest[place] = last = nulls[order[place]] ? last : place;
    }
    return (place) => nearest[place];
  };

/** An aggregate over a frame of rows. */
function framing(help: FunctionHelp, frame: (call: WindowCall) => Frame): WindowFunction {
  return windowFunction(help, (call) => argumentTypes(call)[0], {
    takesAggregate: true,
    frame,
    evaluate: (call) => aggregateFrames(call, frame(call)),
  });
}

function aggregateFrames({ window, args, inner }: WindowCall, frame: Frame): Column {
  const { order } = window;
  const { aggregate, argCount } = inner as NonNullable<WindowCall['inner']>;
  const [values = constantColumn(1, order.length), option] = args.slice(0, argCount) as (Column | undefined)[];
  const { ofTotal, start: startWhole, startRunning = startWhole } = aggregate;
  if (aggregate.keepsValues) refuseTooManyValues(window, frame);
  const amounts = ofTotal && summableOf(values);
  const totalBetween = amounts && prefixTotals(amounts, order);
  const results = new Array<Value>(order.length);
  let accumulator: Accumulator | undefined;
  let [first, added] = [-1, -1];
  let result: Value = null;
  eachRow(window, (row, place, start, end) => {
    const [from, to] = frame(place, start, end);
    if (from === first && to === added) return void (results[row] = result);
    if (totalBetween) result = ofTotal(totalBetween(from, to));
    else {
      if (!accumulator || from !== first || to < added)
        [accumulator, added] = [(to - from === 1 ? startRunning : startWhole)(option?.at(row)), from];
      try {
        for (; added < to; added++) addTo(accumulator, values.at(order[added]));
      } catch (error) {
        throw amended(error, (problem) => ({ ...problem, data: { path: [order[added]] } }));
      }
      result = accumulator.result();
    }
    first = from;
    added = to;
    results[row] = result;
  });
  return columnOfValues(results);
}

/** A list for each row, of all the rows up to it, grows with the square of the rows. */
function refuseTooManyValues(window: Window, frame: Frame): void {
  let [count, lastFrom, lastTo] = [0, -1, -1];
  eachRow(window, (_row, place, start, end) => {
    const [from, to] = frame(place, start, end);
    if (from !== lastFrom || to !== lastTo) count += to - from;
    lastFrom = from;
    lastTo = to;
  });
  refuseTooManyRows(
    count,
    'These lists or texts would together hold the values of',
    'Divide the rows into smaller groups, or take fewer rows with moving(…).',
  );
}

function prefixTotals(
  { values, scale }: NumberColumn & { scale: number },
  order: Int32Array,
): (from: number, to: number) => Total {
  const [sums, counts] = [new Float64Array(order.length + 1), new Int32Array(order.length + 1)];
  for (let place = 0; place < order.length; place++) {
    const value = values[order[place]];
    sums[place + 1] = sums[place] + (value || 0);
    counts[place + 1] = counts[place] + Number(!Number.isNaN(value));
  }
  return (from, to) => Total.of(sums[to] - sums[from], scale, counts[to] - counts[from]);
}

export const windowFunctions = {
  rowNumber: numbering(
    { args: [], help: 'The number of the row, from 1.', example: 'rowNumber()' },
    (_call, before) => before + 1,
  ),
  rank: numbering(
    { args: [], help: 'The place in the order. Ties share one, and leave a gap.', example: 'rank()' },
    ({ window }, before, place, start) => (before && window.isTie(place) ? before : place - start + 1),
  ),
  denseRank: numbering(
    { args: [], help: 'As rank, with no gap after a tie.', example: 'denseRank()' },
    ({ window }, before, place) => (before && window.isTie(place) ? before : before + 1),
  ),
  tile: numbering(
    { args: ['count'], help: 'Which of so many equal parts the row is in, from 1.', example: 'tile(4)' },
    ({ window, args }, _before, place, start, end) => {
      const count = countAt(args[0], window.order[place], 'tile', 1);
      // The first parts have one row more.
      const [size, longer] = [Math.floor((end - start) / count), (end - start) % count];
      const at = place - start;
      return 1 + Math.floor(at < longer * (size + 1) ? at / (size + 1) : (at - longer) / size);
    },
  ),
  previous: copying(
    {
      args: ['value', 'rows?'],
      help: 'The value in the row before, or so many before.',
      example: 'sales - previous(sales)',
    },
    shifted('previous', -1),
  ),
  next: copying(
    { args: ['value', 'rows?'], help: 'The value in the row after, or so many after.', example: 'next(visited)' },
    shifted('next', 1),
  ),
  fillDown: copying(
    { args: ['value'], help: 'The value, or if it is empty the nearest one above.', example: 'fillDown(region)' },
    filled(-1),
  ),
  fillUp: copying(
    { args: ['value'], help: 'The value, or if it is empty the nearest one below.', example: 'fillUp(region)' },
    filled(1),
  ),
  running: framing(
    { args: ['aggregate'], help: 'The aggregate over the rows up to this one.', example: 'running(sum(sales))' },
    () => (place, start) => [start, place + 1],
  ),
  moving: framing(
    {
      args: ['aggregate', 'rows'],
      help: 'The aggregate over so many rows, ending with this one.',
      example: 'moving(avg(sales), 7)',
    },
    ({ window, args }) =>
      (place, start) => [
        Math.max(start, place + 1 - countAt(args.at(-1), window.order[place], 'moving', 1)),
        place + 1,
      ],
  ),
  across: framing(
    {
      args: ['aggregate'],
      help: 'The aggregate over all the rows of the division.',
      example: 'sales / across(sum(sales))',
    },
    () => (_place, start, end) => [start, end],
  ),
};
