import { calendarDayOf, mayBeIsoDate } from '../../data/dates.ts';
import type { Value } from '../../data/value.ts';
import { distinctTerms, exampleRows, occursIn, upTo, type Atom, type Task } from './task.ts';
import { fn, op, replaced, Term } from './terms.ts';

const DAY_LETTERS = ['yyyy', 'yy', 'MMMM', 'MMM', 'MM', 'M', 'dd', 'd', 'EEEE', 'EEE', 'Q'];
const TIME_LETTERS = ['HH', 'H', 'hh', 'h', 'mm', 'ss', 'SSS', 'a'];
/** In minutes, the usual ones first. */
const TIME_STEPS = [60, 30, 15, 10, 5, 120, 1, 20, 180, 240, 360, 45, 90, 480, 720];

const hasTime = (value: Value | undefined): boolean => typeof value === 'string' && value.includes(':');
const hasDay = (value: Value | undefined): boolean => typeof value === 'string' && mayBeIsoDate(value);

/** The dates and times in a column. */
export function momentsIn(task: Task, column: Term): Term[] {
  const texts = upTo(task.rowCount).flatMap((row) => column.textAt(row) || []);
  if (texts.length && texts.every((text) => calendarDayOf(text) || /^([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d)?$/.test(text)))
    return [column];
  // A date with slashes and nothing else to go by is more often American.
  const isMonthFirst = texts.some((text) => text.includes('/'));
  const [usual, other] = isMonthFirst ? ['mdy', 'dmy'] : ['dmy', 'mdy'];
  const readings = (text: Term): Term[] => {
    const [first, second] = [fn('findDate', 0.2, text, usual), fn('findDate', 0.3, text, other)];
    return [
      first,
      second,
      fn('findDate', 0.6, text, 'ymd'),
      fn('coalesce', 0.5, first, second),
      fn('coalesce', 0.6, second, first),
    ];
  };
  const withLeapYear = ['/', ' '].map((sign) => op('&', 1, fn('trim', 0, column), `${sign}2000`));
  const found = [
    ...readings(column),
    fn('findTime', 0.25, column),
    ...withLeapYear.flatMap((text) => readings(text).slice(0, 2)),
    ...[' - ', '-', ' to '].flatMap((sign) => [
      fn('findDate', 1, fn('after', 0, column, sign), usual),
      fn('findTime', 1, fn('after', 0, column, sign)),
    ]),
  ];
  return distinctTerms(task, found).slice(0, 6);
}

interface Family {
  entryCost: number;
  members: Term[];
}

/** The moment itself, rounded in each way, and the ends of each period that it is in. */
function familiesOf(task: Task, moment: Term): Family[] {
  const values = exampleRows(task).map((row) => moment.at(row));
  const family = (cost: number, ...members: Term[]): Family => ({ entryCost: moment.cost + cost, members });
  const families = [family(0, moment)];
  if (values.some(hasTime)) {
    TIME_STEPS.forEach((step, rank) => {
      const cost = 1 + rank * 0.04;
      const [down, up] = ['down', 'up'].map((direction) => fn('roundTime', 0, moment, step, direction));
      families.push(
        family(
          cost,
          down,
          fn('addMinutes', 0.2, down, step),
          ...(step > 1 ? [fn('addMinutes', 0.3, down, step - 1)] : []),
        ),
        family(cost + 0.05, fn('roundTime', 0, moment, step)),
        family(cost + 0.2, up, fn('addMinutes', 0.3, up, -step)),
      );
    });
    families.push(
      ...[15, 30, 60, 120].map((span) =>
        family(2.5, moment, fn('addMinutes', 0.2, moment, span), fn('addMinutes', 0.2, moment, -span)),
      ),
    );
  }
  if (values.some(hasDay)) {
    const edges = (day: Term, unit: string): Term[] => ['startOf', 'endOf'].map((name) => fn(name, 0, day, unit));
    const fromSunday = edges(fn('addDays', 0, moment, 1), 'week').map((edge) => fn('addDays', 0, edge, -1));
    families.push(
      ...['week', 'month', 'quarter', 'year'].map((unit) => {
        const [start, end] = edges(moment, unit);
        return family(
          1.6,
          start,
          end,
          fn('addDays', 0.4, end, 1),
          ...(unit === 'week' ? [fn('addDays', 0.4, start, 4)] : []),
        );
      }),
      family(1.8, ...fromSunday, fn('addDays', 0.4, fromSunday[1], 1)),
      ...[1, -1, 7].map((count) => family(3.5, fn('addDays', 0, moment, count))),
      ...[1, -1].map((count) => family(3.5, fn('addMonths', 0, moment, count))),
    );
  }
  return families;
}

/** Where an example fits both `d` and `dd`, or both `H` and `h`, the rest of it says which is likelier. */
function letterCosts({ outputs }: Task): (letters: string) => number {
  const all = outputs.join('\n');
  const isPadded = /(?<![\d:])0\d(?!\d)/.test(all) || !(/(?<![\dQ])\d(?!\d)/.test(all) || /[a-z]{2}/i.test(all));
  const isTwelveHour = /\d\s?[ap]\.?m?\b/i.test(all);
  return (letters) =>
    (/^[MdHh]{1,2}$/.test(letters) && (letters.length === 2) !== isPadded ? 0.1 : 0) +
    (/^h/i.test(letters) && (letters[0] === 'h') !== isTwelveHour ? 0.3 : 0) +
    (letters === 'Q' && !/q/i.test(all) ? 2 : letters === 'yy' ? 0.2 : letters === 'MMMM' ? 0.05 : 0);
}

function ordinalOf(day: Term): Term {
  return ['st', 'nd', 'rd'].reduce(
    (text, ending, at) => replaced(text, 0, `^([23]?${at + 1})th$`, `$1${ending}`),
    op('&', 0, day, 'th'),
  );
}

function partsOfMoment(
  task: Task,
  source: Term,
  costOf: (letters: string) => number,
): Pick<Atom, 'term' | 'cost' | 'datePart'>[] {
  const values = exampleRows(task).map((row) => source.at(row));
  const [withDay, withTime] = [values.some(hasDay), values.some(hasTime)];
  const parts = [...(withDay ? DAY_LETTERS : []), ...(withTime ? TIME_LETTERS : [])].flatMap((letters) => {
    // Minutes alone are no pattern, since they are too easily typed for months.
    const term = letters === 'mm' ? fn('format', 0, fn('minute', 0, source), '00') : fn('format', 0, source, letters);
    const cased = /MMM|E|a/.test(letters)
      ? ['lower', 'upper'].map((name) => ({ term: fn(name, 0, term), cost: 0.4 }))
      : [];
    const short =
      letters === 'a' || letters === 'EEE'
        ? [fn('left', 0, term, letters === 'a' ? 1 : 2), fn('lower', 0, fn('left', 0, term, 1))]
        : [];
    return [
      { term, cost: costOf(letters), datePart: { source, letters } },
      ...cased,
      ...short.map((each) => ({ term: each, cost: 1 })),
    ];
  });
  const others = [
    ...(withTime ? [fn('minute', 0.3, source)] : []),
    ...(withDay
      ? [
          ordinalOf(fn('day', 0, source)),
          ...[
            fn('week', 1, source),
            fn('weekday', 2, source),
            op('+', 1.5, fn('daysBetween', 0, fn('startOf', 0, source, 'year'), source), 1),
          ],
          fn('format', 0.1, fn('week', 1, source), '00'),
          fn('ceil', 2, op('/', 0, fn('month', 0, source), 6)),
        ]
      : []),
  ];
  return [...parts, ...others.map((term) => ({ term, cost: term.cost - source.cost }))].filter(({ term }) =>
    occursIn(task, term),
  );
}

export function dateAtoms(task: Task, moments: readonly Term[]): Atom[] {
  const costOf = letterCosts(task);
  return moments.flatMap((moment, index) =>
    familiesOf(task, moment)
      .slice(0, index < 3 ? undefined : 1)
      .flatMap((family) =>
        family.members.flatMap((source) =>
          partsOfMoment(task, source, costOf).map((part) => ({
            ...part,
            cost: part.cost + (source.cost - moment.cost) / 20 - 0.4,
            family,
            entryCost: family.entryCost,
          })),
        ),
      ),
  );
}

/** Numbers that are worth rounding or calculating with, as in a decade or the days between two dates. */
export function numbersOfMoments(task: Task, moments: readonly Term[]): Term[] {
  const days = moments.filter((moment) => exampleRows(task).some((row) => hasDay(moment.at(row))));
  return [
    ...days.slice(0, 1).map((day) => fn('year', 1, day)),
    ...days
      .slice(0, 3)
      .flatMap((from) => days.slice(0, 3).flatMap((to) => (from === to ? [] : [fn('daysBetween', 1.5, from, to)]))),
  ];
}
