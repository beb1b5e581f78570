import assert from 'node:assert/strict';
import type { Flight } from '../data.ts';

// The report that every contender makes: origins, each with its destinations, and three figures at both levels.

const figures = (summed: string) => [
  { name: 'key', expr: 'key()' },
  { name: 'count', expr: 'count()' },
  { name: 'sum', expr: `sum(${summed})` },
  { name: 'avg', expr: 'avg(delay)' },
];

export function reportSpec({ outer = 'origin', inner = 'destination', summed = 'distance' } = {}) {
  const below = { op: 'groupby', key: inner, each: [{ op: 'dict', fields: figures(summed) }] };
  const fields = [...figures(summed), { name: 'below', steps: [below] }];
  return {
    espalier: 1,
    inputs: { flights: {} },
    flows: [
      { name: 'report', from: 'flights', steps: [{ op: 'groupby', key: outer, each: [{ op: 'dict', fields }] }] },
    ],
  };
}

export function reportByHand(rows: Flight[]) {
  const origins = new Map();
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    let origin = origins.get(row.origin);
    if (!origin) origins.set(row.origin, (origin = { count: 0, sum: 0, delay: 0, below: new Map() }));
    let route = origin.below.get(row.destination);
    if (!route) origin.below.set(row.destination, (route = { count: 0, sum: 0, delay: 0 }));
    origin.count++;
    origin.sum += row.distance;
    origin.delay += row.delay;
    route.count++;
    route.sum += row.distance;
    route.delay += row.delay;
  }
  const entry = ([key, { count, sum, delay }]) => ({ key, count, sum, avg: delay / count });
  return [...origins].map((origin) => ({ ...entry(origin), below: [...origin[1].below].map(entry) }));
}

/** The figures of both levels as rows, for the contenders that group flat. A total has no destination. */
export const reportSql = (from: string) => `
  SELECT origin, destination, count(*)::INTEGER AS n, sum(distance)::DOUBLE AS s, avg(delay) AS a
  FROM ${from} GROUP BY GROUPING SETS ((origin), (origin, destination))`;

export function nested(rows) {
  const entry = (key, { n, s, a }) => ({ key, count: n, sum: s, avg: a });
  const totals = rows.filter((row) => !row.destination);
  const origins = new Map(totals.map((row) => [row.origin, { ...entry(row.origin, row), below: [] }]));
  for (const row of rows) if (row.destination) origins.get(row.origin).below.push(entry(row.destination, row));
  return [...origins.values()];
}

/** The order is free, and averages must agree to six places. */
export function assertSameReport(actual, expected): void {
  const line = ({ key, count, sum, avg }) => `${key} ${count} ${sum} ${(avg + 1e-9).toFixed(6)}`;
  const lines = (report) =>
    report.flatMap((top) => [line(top), ...top.below.map((each) => `${top.key} ${line(each)}`)]);
  assert.deepEqual([...lines(actual)].sort(), lines(expected).sort());
}
