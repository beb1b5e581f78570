import { joined, nameOf, type Aggregate, type Join, type Sql } from './fragment.ts';
import type { Query } from './query.ts';
import { Select, type SqlRelation } from './relation.ts';
import type { SqlRows } from './sql-value.ts';

/** A GROUP BY. All aggregates over the same rows and keys share one. */
export interface SqlGrouping {
  readonly of: SqlRelation;
  readonly keys: readonly Sql[];
  readonly select: Select;
  readonly aggregates: Aggregate[];
  readonly joins: Join[];
}

function isSameList<T>(a: readonly T[], b: readonly T[], isSame = (x: T, y: T) => x === y): boolean {
  return a.length === b.length && a.every((item, i) => isSame(item, b[i]));
}

export function groupingOf(query: Query, of: SqlRelation, keys: readonly Sql[], name: () => string): SqlGrouping {
  const known = query.groupings.find((grouping) => grouping.of === of && isSameList(grouping.keys, keys));
  if (known) return known;
  const grouping = {
    of,
    keys,
    select: new Select(query, name(), { from: of, groupBy: keys }),
    aggregates: [],
    joins: [],
  };
  query.groupings.push(grouping);
  return grouping;
}

/** The aggregate over each list, as seen from the row that has the list. It is null where the list is empty. */
export function aggregated(query: Query, rows: SqlRows, parts: Omit<Aggregate, 'kind'>): Sql {
  if (rows.overFrame) return rows.overFrame(parts.call, parts.name);
  const { relation, links, when } = rows;
  const keys = links.map(({ inner }) => inner);
  const { select, aggregates, joins } = groupingOf(query, relation, keys, () => query.name(rows.name, 'totals'));
  const aggregate: Aggregate = { kind: 'aggregate', ...parts };
  aggregates.push(aggregate);
  let join = joins.find(
    (known) => known.when === when && isSameList(known.links, links, (a, b) => a.outer === b.outer),
  );
  if (!join) joins.push((join = { target: select, links, when }));
  return joined(join, aggregate);
}

function needsJoin(value: Sql, relation: SqlRelation, seen = new Set<Sql>()): boolean {
  if (typeof value === 'string' || seen.has(value) || relation.provides(value)) return false;
  seen.add(value);
  if (value.kind === 'joined') return true;
  return (value.kind === 'aggregate' ? [value.call] : value.parts).some((part) => needsJoin(part, relation, seen));
}

/** The days that a key is worked out from, or nothing if it reads anything else. */
function daysBehind(key: Sql, relation: SqlRelation): Sql[] | undefined {
  if (typeof key === 'string') return [];
  if (key.kind !== 'compound' || relation.provides(key)) return undefined;
  if (key.isDay) return [key];
  const days = key.parts.map((part) => daysBehind(part, relation));
  return days.every((some) => some !== undefined) ? days.flat() : undefined;
}

/** A grouping by day, where the keys have a year, a month or the like. */
function byDay(query: Query, { of, keys, select }: SqlGrouping): Select | undefined {
  const groupBy = keys.flatMap((key) => {
    const days = daysBehind(key, of);
    return days?.length ? days : [key];
  });
  return isSameList(groupBy, keys)
    ? undefined
    : new Select(query, query.name('by', 'day'), { from: select.clauses.from, groupBy });
}

const isPlain = ({ of, keys, aggregates }: SqlGrouping): boolean =>
  ![...keys, ...aggregates].some((value) => needsJoin(value, of));

/** Puts a SELECT of the aggregates' terms before each grouping. Those that `rollUp` may combine share one. */
export function computeTerms(query: Query): void {
  const plain = query.groupings.filter(isPlain);
  const sets = [
    ...[...new Set(plain.map(({ of }) => of))].map((from) => plain.filter(({ of }) => of === from)),
    ...query.groupings.filter((grouping) => !plain.includes(grouping)).map((grouping) => [grouping]),
  ];
  for (const groupings of sets) {
    const from = groupings[0].of;
    const terms = groupings.flatMap(({ aggregates }) => aggregates.flatMap(({ term }) => term ?? []));
    const computes = terms.filter((term) => !from.provides(term));
    if (!computes.length) continue;
    const computed = new Select(query, query.name(nameOf(computes[0]) ?? '', 'terms'), { from, computes });
    for (const { select } of groupings) select.clauses.from = computed;
  }
}

/**
 * Lets each grouping combine the results of a finer one where it can. Then the rows are read once, and a sharded
 * database sends only its groups, also for a total that spans the shards. A grouping that joins stays out of it, as it
 * may be reading the very total that would come from it.
 */
export function rollUp(query: Query): void {
  const plain = query.groupings.filter(isPlain).sort((a, b) => a.keys.length - b.keys.length);
  for (const grouping of plain.filter(({ aggregates }) => aggregates.every(({ combine }) => combine))) {
    const { of, keys, select } = grouping;
    const finer = plain.find(
      (other) => other.of === of && other.keys.length > keys.length && keys.every((key) => other.keys.includes(key)),
    );
    const from = finer?.select ?? byDay(query, grouping);
    if (from) Object.assign(select.clauses, { from, rollsUp: true });
  }
}
