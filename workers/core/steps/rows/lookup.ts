import { z } from 'zod';
import { NO_ROW } from '../../data/columns/column.ts';
import { columnByKey, distinctOf, valuesByKey } from '../../data/columns/column-keys.ts';
import { RecordColumn, takeRows } from '../../data/columns/column-table.ts';
import { itemsOf, Selection, type Rows } from '../../data/columns/selection.ts';
import { pathsBelow, pathsBeside } from '../../data/field-paths.ts';
import { keyOf, type Key } from '../../data/keys.ts';
import { refuseTooManyRows } from '../../data/limits.ts';
import { itemType, listOf, orNull, withFieldType } from '../../data/types/types.ts';
import type { Path, Value } from '../../data/value.ts';
import { finish } from '../../data/work.ts';
import { InEach } from '../../formula/runtime/places.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import type { Action } from '../definition/action.ts';
import type { BoundFormula, BoundSource } from '../definition/bound.ts';
import { formulaKey, sourceKey } from '../definition/keys.ts';
import { defineRowStep } from '../definition/step.ts';
import { itemsOfSource } from './as-columns.ts';
import { byColumns } from './by-columns.ts';
import { byItem, inEach, under } from './lineage.ts';
import { MatchesCheck } from './notes/matches.ts';
import { asRecord, withField } from './records.ts';
import { rowKeys } from './row-keys.ts';

const schema = z
  .strictObject({
    op: z.literal('lookup'),
    from: sourceKey('The input or flow to look in.'),
    key: formulaKey('The value to look for, from each record here. An empty one matches nothing.'),
    on: formulaKey('The value to match, from each record there.'),
    as: z.string().describe('The name of the field that gets the match.'),
    many: z.boolean().optional().meta({ description: 'Gives the list of all matches, not the first.', default: false }),
  })
  .meta({ title: 'Look up', description: 'Each record with its match from other data.' });

interface Index {
  others: Selection;
  /** The positions in `others` of each key. */
  rows: Map<Key, number[]>;
  /** The records at those positions, made once for all the rows that have the key. */
  lists: Map<number[], Value[]>;
}

export interface LookupArgs {
  from: BoundSource<'value'>;
  key: BoundFormula;
  on: BoundFormula;
  as: string;
  many: boolean;
  matches: MatchesCheck;
}

export const lookup = defineRowStep({
  schema,
  rows: 'kept',
  otherInputs: { from: 'value' },
  bind({ key, on, as, many = false }, binder, { from }): LookupArgs {
    const args = { key: binder.itemFormula(key, 'key'), on: binder.itemFormula(on, 'on'), many };
    const matches = binder.check(new MatchesCheck({ ...args, from: from.name, place: binder.place }));
    return { ...args, from, as, matches };
  },
  streaming: () => 'rowByRow',
  reads({ from, key, on, as }, later, use) {
    use.readSource(from.name, [...on.reads(use), ...pathsBelow(later, as)]);
    return [...pathsBeside(later, as), ...key.reads(use)];
  },
  resultType({ from, as, many }, input, { sourceType }) {
    const found = itemType(sourceType(from.name));
    return listOf(withFieldType(itemType(input), as, many ? listOf(found) : orNull(found)));
  },
  compile: compileLookup,
});

function compileLookup({ from, key, on, as, many, matches }: LookupArgs): Action {
  let cached: { source: Rows; index: Index } | undefined;

  function indexIn(scope: Scope): Index {
    const source = from.rows();
    if (cached?.source === source) return cached.index;
    const others = itemsOfSource(from);
    const rows = new Map<Key, number[]>();
    const add = (value: Value, row: number): void => {
      if (value !== null && !rows.get(keyOf(value))?.push(row)) rows.set(keyOf(value), [row]);
    };
    const column = scope.columns?.columnOf(others.list, on);
    if (column) others.visitColumn(column, add);
    else others.visit((other, row) => add(on.evaluate(other, scope), row));
    const index = { others, rows, lists: new Map() };
    // Within groups the index is built once, unless it depends on the group.
    if (!on.usesGroups && on.onColumns) cached = { source, index };
    return index;
  }

  function rowsFor(wanted: Value, index: Index): number[] | undefined {
    const rows = index.rows.get(keyOf(wanted));
    matches.meet(wanted, rows?.length);
    return rows;
  }

  function matchAt(rows: number[] | undefined, { others, lists }: Index): Value {
    const otherAt = (position: number): Value =>
      Array.isArray(others.list) ? others.at(position) : others.list.sharedAt(others.rowAt(position));
    if (!many || !rows) return rows ? otherAt(rows[0]) : many ? [] : null;
    if (!lists.has(rows)) lists.set(rows, rows.map(otherAt));
    return lists.get(rows) as Value[];
  }

  const checkMatchCount = (count: number): void =>
    refuseTooManyRows(
      count,
      `Looking up all matches in "${from.name}" would give`,
      'Match on a key that repeats less, or group that data first.',
    );

  const withColumn = byColumns((table, columns, scope) => {
    const wanted = !on.usesGroups && columns.columnOf(table, key);
    if (!wanted) return undefined;
    const index = indexIn(scope);
    const { others } = index;
    const distinct = distinctOf(wanted);
    const found = valuesByKey(wanted, distinct).map((value) => rowsFor(value, index));
    if (many)
      checkMatchCount(new Int32Array(distinct.codes).reduce((sum, code) => sum + (found[code]?.length ?? 0), 0));
    if (many || Array.isArray(others.list))
      return table.with(
        as,
        columnByKey(
          distinct,
          found.map((rows) => matchAt(rows, index)),
        ),
      );
    const firsts = new Int32Array(found.map((rows) => (rows ? others.rowAt(rows[0]) : NO_ROW)));
    return table.with(as, new RecordColumn(others.list, takeRows(firsts, new Int32Array(distinct.codes))));
  });

  return {
    *work(input, scope) {
      const items = itemsOf(input);
      const table = withColumn(items, scope);
      const index = indexIn(scope);
      key.checks?.seeEach(items, scope);
      if (table) {
        matches.see(items, index, scope);
        return table;
      }
      const records = new Array<Value>(items.length);
      let matchCount = 0;
      yield* items.visitInSlices((item, position) => {
        const rows = rowsFor(key.evaluate(asRecord(item), scope), index);
        matchCount += rows?.length ?? 0;
        records[position] = withField(asRecord(item), as, matchAt(rows, index));
      });
      if (many) checkMatchCount(matchCount);
      matches.see(items, index, scope);
      return records;
    },
    trace(input, scope, places, trail) {
      const items = itemsOf(input);
      const index = indexIn(scope);
      const { codes, keyCount, keyAt } = finish(rowKeys(items, key, scope));
      const reached: Path[] = [];
      const own = inEach(places, items.length).map(({ positions, within }) => {
        const inMatch = within.filter(([name]) => name === as).map((place) => place.slice(1));
        const inMatches = many ? inMatch : inMatch.map((place) => [0, ...place]);
        const isMet = new Uint8Array(inMatch.length && keyCount);
        for (const position of inMatch.length ? positions : []) {
          if (isMet[codes[position]]) continue;
          isMet[codes[position]] = 1;
          const rows = index.rows.get(keyOf(keyAt(codes[position]))) ?? [];
          for (const [match, below] of byItem(inMatches, rows.length)) reached.push(...under(rows[match], below));
        }
        return new InEach(
          positions,
          within.filter(([name]) => name !== as),
        );
      });
      if (reached.length) trail.reached.push({ source: from.name, places: reached });
      return own;
    },
  };
}
