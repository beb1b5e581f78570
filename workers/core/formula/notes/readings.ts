import type { Scalar } from '../../data/value.ts';
import { readDate } from '../functions/date-pattern.ts';
import { readSeconds } from '../functions/dates.ts';
import type { Expression } from '../syntax/expression.ts';
import { call, literal } from './check.ts';

/** A way in which text may stand for a number, a date or a duration. */
export interface Reading {
  noun: 'numbers' | 'dates' | 'durations';
  /** Tells it from another reading of the same text. */
  detail: string;
  /** The reading option that does the same. */
  dateOrder?: 'dmy' | 'mdy';
  /** Undefined if the text does not fit. */
  read(text: string): Scalar | undefined;
  /** The formula that reads it so. */
  convert(text: Expression): Expression;
}

const NUMBER_STYLES = [
  { detail: '1234.5', form: /^[+-]?(\d+(\.\d*)?|\.\d+)$/, changes: [] },
  { detail: '1,234.5', form: /^[+-]?\d{1,3}(,\d{3})*(\.\d+)?$/, changes: [[',', '']] },
  {
    detail: '1.234,5',
    form: /^[+-]?(\d{1,3}(\.\d{3})+|\d+)(,\d+)?$/,
    changes: [
      ['.', ''],
      [',', '.'],
    ],
  },
];

function numberReadings(example: string): Reading[] {
  const [symbol] = /[\p{Sc}%]/u.exec(example) ?? [];
  return NUMBER_STYLES.map(({ detail, form, changes }) => ({
    noun: 'numbers',
    detail: `like ${detail}`,
    read(text) {
      const bare = (symbol ? text.replaceAll(symbol, '') : text).trim();
      return form.test(bare)
        ? Number(changes.reduce((rest, [old, fresh]) => rest.replaceAll(old, fresh), bare))
        : undefined;
    },
    convert(text) {
      const all = symbol ? [[symbol, ''], ...changes] : changes;
      return call(
        'number',
        all.reduce((rest, pair) => call('replace', rest, ...pair.map(literal)), text),
      );
    },
  }));
}

const TIME = /(,? |T)\d\d?:\d\d(:\d\d)?(?:( ?)[ap]m)?$/i;

function dayPatterns(day: string): { pattern: string; dateOrder?: Reading['dateOrder'] }[] {
  const year = /\d{4}$/.test(day) ? 'yyyy' : 'yy';
  let parts;
  if ((parts = /^\d{4}([./-])\d\d?\1\d\d?$/.exec(day))) return [{ pattern: ['yyyy', 'MM', 'dd'].join(parts[1]) }];
  if ((parts = /^\d\d?([./-])\d\d?\1(\d\d|\d{4})$/.exec(day))) {
    // 1.2.10 is a version.
    if (/^(\d\.\d\d?|\d\d\.\d)\.\d\d$/.test(day)) return [];
    return [
      { pattern: ['dd', 'MM', year].join(parts[1]), dateOrder: 'dmy' },
      { pattern: ['MM', 'dd', year].join(parts[1]), dateOrder: 'mdy' },
    ];
  }
  if ((parts = /^\d\d?([ -])[a-z]{3,9}\1(\d\d|\d{4})$/i.exec(day)))
    return [{ pattern: ['d', 'MMM', year].join(parts[1]) }];
  parts = /^[a-z]{3,9} \d\d?(,?) \d{4}$/i.exec(day);
  return parts ? [{ pattern: `MMM d${parts[1]} yyyy` }] : [];
}

/** The ways to read a date that is not in ISO 8601. */
export function dateReadings(example: string): Reading[] {
  const [time = '', gap = '', seconds = '', beforeHalf] = TIME.exec(example.trim()) ?? [];
  const clock = `:mm${seconds && ':ss'}`;
  const timePattern =
    time && gap.replace('T', "'T'") + (beforeHalf === undefined ? `HH${clock}` : `h${clock}${beforeHalf}a`);
  const day = example.trim().replace(TIME, '');
  if (/^\d{4}-\d\d-\d\d$/.test(day)) return [];
  return dayPatterns(day)
    .map(({ pattern, dateOrder }): Reading => ({
      noun: 'dates',
      detail: dateOrder === 'mdy' ? 'month first' : 'day first',
      dateOrder,
      read: (text) => readDate(text, pattern + timePattern),
      convert: (text) => call('date', text, literal(pattern + timePattern)),
    }))
    .filter(({ read }) => read(example) !== undefined);
}

const DURATION: Reading = {
  noun: 'durations',
  detail: 'hours first',
  read: readSeconds,
  convert: (text) => call('seconds', text),
};

/** All the readings that fit this text. Other text of its column rules some of them out. */
export function readingsOf(example: string): Reading[] {
  return [...numberReadings(example), ...dateReadings(example), DURATION].filter(
    ({ read }) => read(example) !== undefined,
  );
}
