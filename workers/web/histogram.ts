import { calendarDayOf, dayNumber } from '../core/data/dates.ts';
import { isScalar, type Value } from '../core/data/value.ts';
import type { FieldProfile } from './protocol.ts';

type Distribution = FieldProfile['distribution'];

const MAX_BINS = 12;
const DAY = 86_400_000;

/** Values as positions on a numeric scale, with NaN for those that have none. */
interface Positions {
  all: Float64Array;
  least: number;
  most: number;
  /** How many rows each stands for, if not one. */
  weights?: Int32Array;
}

/** Any values, or numbers with NaN for none. */
type Values = readonly Value[] | Float64Array;

function positionsOf(values: Values, measure: (value: Value) => number, weights?: Int32Array): Positions {
  const all = values instanceof Float64Array ? values : new Float64Array(values.length);
  if (all !== values) for (let i = 0; i < all.length; i++) all[i] = isScalar(values[i]) ? measure(values[i]) : NaN;
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < all.length; i++) {
    if (all[i] < least) least = all[i];
    if (all[i] > most) most = all[i];
  }
  return { all, least, most, weights };
}

/** The index of a value's bin. The epsilon keeps 0.3 out of the bin below, since 0.3 / 0.1 is just under 3. */
const binOf = (at: number, width: number): number => Math.floor(at / width + 1e-9);

const binCount = ({ least, most }: Positions, width: number): number => binOf(most, width) - binOf(least, width) + 1;

/** 1, 2 or 5 times a power of ten. */
function roundWidth(positions: Positions, smallest: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(smallest, (positions.most - positions.least) / MAX_BINS)));
  return (
    [1, 2, 5, 10].map((times) => times * power).find((width) => binCount(positions, width) <= MAX_BINS) ?? 20 * power
  );
}

function histogram(positions: Positions, width: number, label: (from: number) => string): Distribution {
  const first = binOf(positions.least, width);
  const counts = new Array<number>(binCount(positions, width)).fill(0);
  const { all, weights } = positions;
  for (let i = 0; i < all.length; i++)
    if (!Number.isNaN(all[i])) counts[binOf(all[i], width) - first] += weights ? weights[i] : 1;
  return counts.map((count, bin) => ({ label: label((first + bin) * width), count }));
}

function hasFraction(numbers: Float64Array): boolean {
  for (let i = 0; i < numbers.length; i++) if (numbers[i] - Math.floor(numbers[i]) > 0) return true;
  return false;
}

const range = (from: string, to: string): string => (from === to ? from : `${from} to ${to}`);

/** Bins with round edges. A label ends with the bin's last integer, or for fractions with the next bin's start. */
export function numberBins(values: Values, weights?: Int32Array): Distribution {
  const positions = positionsOf(values, Number, weights);
  const { all, least, most } = positions;
  const show = (number: number): string => number.toLocaleString('en', { maximumSignificantDigits: 14 });
  if (!Number.isFinite(2 * (most - least))) return [];
  if (least === most) return histogram(positions, 1, () => show(least));
  const areWhole = !hasFraction(all);
  const width = roundWidth(positions, areWhole ? 1 : 1e-300);
  return histogram(positions, width, (from) => range(show(from), show(from + width - Number(areWhole))));
}

/** Bins of days, months, quarters or years: the finest of which there are few enough. */
export function dateBins(values: readonly Value[], weights?: Int32Array): Distribution {
  const dayOf = (value: Value): number => {
    const day = calendarDayOf(String(value));
    return day ? dayNumber(day) : NaN;
  };
  const days = positionsOf(values, dayOf, weights);
  if (!Number.isFinite(days.most - days.least)) return [];
  const showDay = (day: number): string => new Date(day * DAY).toISOString().slice(0, 10);
  const dayWidth = [1, 2, 7].find((width) => binCount(days, width) <= MAX_BINS);
  if (dayWidth) {
    const label = (from: number): string =>
      range(showDay(Math.max(from, days.least)), showDay(Math.min(from + dayWidth - 1, days.most)));
    return histogram(days, dayWidth, label);
  }

  const monthOf = (day: number): number => {
    const date = new Date(day * DAY);
    return date.getUTCFullYear() * 12 + date.getUTCMonth();
  };
  const rescaled = ({ all, least, most }: Positions, scale: (at: number) => number): Positions => {
    return { all: all.map(scale), least: scale(least), most: scale(most), weights };
  };
  const months = rescaled(days, monthOf);
  const yearOf = (month: number): number => Math.floor(month / 12);
  if (binCount(months, 1) <= MAX_BINS)
    return histogram(months, 1, (month) => `${yearOf(month)}-${String((month % 12) + 1).padStart(2, '0')}`);
  if (binCount(months, 3) <= MAX_BINS)
    return histogram(months, 3, (month) => `${yearOf(month)} Q${(month % 12) / 3 + 1}`);
  const years = rescaled(months, yearOf);
  const width = roundWidth(years, 1);
  return histogram(years, width, (from) => range(String(from), String(from + width - 1)));
}
