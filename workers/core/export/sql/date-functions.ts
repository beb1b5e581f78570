import { checked, datePart, dayOf, fixed, trimmed, wholeNumber, type ScalarFunction } from './arguments.ts';
import { named, operation, sql, type Sql } from './fragment.ts';
import { momentOf, momentText, ofMoment, type SqlMoment } from './moments.ts';
import { asText } from './scalars.ts';
import { shared } from './shared.ts';
import { counter, scalar } from './sql-value.ts';
import { isPlainDay } from './times.ts';

const plusMonths = (day: Sql, count: Sql): Sql => sql`(${day} + ${count} * interval '1 month')::date`;

function moving(name: string, move: (day: Sql, count: Sql) => Sql): ScalarFunction {
  return ({ query }, date, count) => {
    const steps = wholeNumber(query, count, name);
    if (isPlainDay(date)) return scalar('date', move(dayOf(query, date, name), steps));
    const write = (text: Sql, by: Sql): Sql =>
      operation`${move(dayOf(query, scalar('text', text), name), by)}::text || substr(${text}, 11)`;
    return scalar('text', shared(query.dialect, [momentText(date, name), steps], write));
  };
}

function edgeOf(name: 'startOf' | 'endOf'): ScalarFunction {
  return ({ query }, date, unit) => {
    // The spec's check has let only the five units pass.
    const period = String(fixed(unit, `${name}() with a unit`));
    const start = sql`date_trunc(${query.dialect.quoteText(period)}, ${dayOf(query, date, name)}::timestamp)`;
    const length = query.dialect.quoteText(period === 'quarter' ? '3 months' : `1 ${period}`);
    const day = name === 'startOf' ? sql`${start}::date` : operation`(${start} + interval ${length})::date - 1`;
    return scalar('date', named(period, day));
  };
}

function timePart(name: 'hour' | 'minute'): ScalarFunction {
  return ({ query }, time) => {
    const write = (text: Sql): Sql => ofMoment(query, name, text, momentOf(query.dialect, text)[name], 'integer');
    return counter(named(name, shared(query.dialect, [momentText(time, name)], write)));
  };
}

function monthsBetween(from: Sql, to: Sql): Sql {
  const months = (day: Sql): Sql => sql`(extract(year FROM ${day}) * 12 + extract(month FROM ${day}))::integer`;
  const passed = (first: Sql, last: Sql): Sql => {
    const count = operation`${months(last)} - ${months(first)}`;
    return operation`${count} - (${plusMonths(first, count)} > ${last})::integer`;
  };
  return sql`CASE WHEN ${from} <= ${to} THEN ${passed(from, to)} ELSE -${passed(to, from)} END`;
}

const DURATION = '^(-?)([0-9]{1,9}):([0-5][0-9])(?::([0-5][0-9])([.][0-9]+)?)?$';

export const DATE_FUNCTIONS = {
  week: datePart('week'),
  weekYear: datePart('weekYear', 'isoyear'),
  hour: timePart('hour'),
  minute: timePart('minute'),
  addDays: moving('addDays', (day, count) => operation`${day} + ${count}`),
  addMonths: moving('addMonths', plusMonths),
  startOf: edgeOf('startOf'),
  endOf: edgeOf('endOf'),
  monthsBetween({ query }, ...dates) {
    const days = dates.map((date) => dayOf(query, date, 'monthsBetween'));
    return counter(shared(query.dialect, days, monthsBetween));
  },
  secondsBetween({ query }, ...times) {
    const [{ dialect }, name] = [query, 'secondsBetween'];
    const clock = ({ hour, minute, second, fraction }: SqlMoment): Sql =>
      operation`${hour} * 3600 + ${minute} * 60 + ${second} + ('0.' || ${fraction} || '0')::DECIMAL(32, 18)`;
    function write(from: Sql, to: Sql): Sql {
      const [start, end] = [momentOf(dialect, from), momentOf(dialect, to)];
      const days = sql`coalesce(${end.day} - ${start.day}, 0)::bigint * 86400`;
      const shift = sql`coalesce(${end.offset} - ${start.offset}, 0) * 60`;
      const total = sql`(${days} - ${shift} + ${clock(end)} - ${clock(start)})::text::float8`;
      const failure = dialect.fail('secondsBetween() needs two dates or two times, but got ', from, 'float8');
      const value = sql`CASE WHEN ${start.hasDay} = ${end.hasDay} THEN ${total} ELSE ${failure} END`;
      return ofMoment(query, name, from, ofMoment(query, name, to, value, 'float8'), 'float8');
    }
    const texts = times.map((time) => momentText(time, name));
    return scalar('number', shared(dialect, texts, write), true);
  },
  seconds({ query }, duration) {
    const { quoteText } = query.dialect;
    function write(text: Sql): Sql {
      const part = (groups: string): Sql => sql`regexp_replace(${text}, ${quoteText(DURATION)}, ${quoteText(groups)})`;
      const whole = sql`(${part('\\2')}::bigint * 3600 + ${part('\\3')}::integer * 60 + ${part('0\\4')}::integer)::text`;
      const value = sql`(${part('\\1')} || ${whole} || ${part('\\5')})::float8 + 0`;
      return checked(query, 'seconds', text, DURATION, value, 'float8');
    }
    return scalar('number', shared(query.dialect, [trimmed(query, asText(duration, 'seconds() of'))], write), true);
  },
} satisfies Record<string, ScalarFunction>;
