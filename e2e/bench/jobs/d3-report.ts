import { groups, mean, sum } from 'd3-array';
import type { Flight } from '../data.ts';

const figures = ([key, group]) => ({
  key,
  count: group.length,
  sum: sum(group, (row) => row.distance),
  avg: mean(group, (row) => row.delay),
});

export function reportByD3(rows: Flight[]) {
  return groups(rows, (row) => row.origin).map((origin) => ({
    ...figures(origin),
    below: groups(origin[1], (row) => row.destination).map(figures),
  }));
}
