import type { ArgsOf } from '../../spec/steps.ts';
import { broughtNames, sharedKeys } from '../../steps/rows/join-rows.ts';
import type { Comparison } from '../../steps/rows/join/conditions.ts';
import { writeFormula } from './formula.ts';
import { allOf, operation, type JoinKey, type Sql } from './fragment.ts';
import { aggregated } from './grouping.ts';
import { fieldOf, sourceRows } from './lists.ts';
import { looseKeySql, looseTextSql } from './natural-order.ts';
import { binary, condition, keyLinks } from './operators.ts';
import { orderTerms } from './order.ts';
import type { Query } from './query.ts';
import { columnsOf, recordOfColumns } from './records.ts';
import { expand, firstOfEach, itemScope, keep, rank } from './rows.ts';
import { asText, hasType, toText, unify } from './scalars.ts';
import {
  isNull,
  scalar,
  type SqlRecord,
  type SqlRows,
  type SqlScalar,
  type SqlScope,
  type SqlTuple,
  type SqlValue,
  type StepScope,
} from './sql-value.ts';
import { dayOrText, isPlainDay, mayCompareAsTimes, timeKey } from './times.ts';
import { unionOf } from './union.ts';

type JoinArgs = ArgsOf<'join'>;

/** A condition with its two sides in the form in which they are compared. */
function sidesOf(
  { dialect }: Query,
  compare: Comparison,
  isLoose: boolean,
  sides: [SqlValue, SqlValue],
): [SqlValue, SqlValue] {
  const [a, b] = sides;
  const each = (change: (text: Sql) => Sql): [SqlValue, SqlValue] =>
    sides.map((side) => scalar('text', change(asText(side, 'a join on')))) as [SqlValue, SqlValue];
  if (sides.some(isNull) || (compare !== '=' && compare !== 'contains')) return sides;
  if (compare === 'contains') return isLoose ? each((text) => looseTextSql(dialect, text)) : sides;
  if (sides.every((side) => hasType(side, 'integer', 'number', 'boolean'))) return sides;
  if (isLoose) return each((text) => looseKeySql(dialect, text));
  if (!mayCompareAsTimes(a, b) || unify(sides)?.type !== 'text') return sides;
  return each((text) => (sides.some(isPlainDay) ? dayOrText : timeKey)(dialect, text));
}

function testOf(scope: SqlScope, compare: Comparison, left: SqlValue, right: SqlValue): Sql {
  if (compare !== 'contains') return condition(scope, binary(scope, compare, left, right));
  if (isNull(left) || isNull(right)) return 'false';
  return operation`strpos(${toText(scope.query, left, 'a join on')}, ${toText(scope.query, right, 'a join on')}) > 0`;
}

interface Matches {
  /** This side, perhaps numbered. */
  rows: SqlRows;
  /** For each of its rows, the other side's that it matches. */
  matches: SqlRows;
  /** The other side's rows that have no match, for a full join. */
  unmatched?: SqlRows;
}

const selfLinked = (keys: readonly Sql[]): JoinKey[] => keys.map((key) => ({ inner: key, outer: key }));
const countOf = (query: Query, rows: SqlRows): Sql => aggregated(query, rows, { name: 'matches', call: 'count(*)' });

function matchesOf(args: JoinArgs, own: SqlRows, source: SqlRows, scope: StepScope): Matches {
  const { query } = scope;
  const { type, match } = args;
  const { ranked: other, place: otherPlace } = type === 'full' ? rank(query, source) : { ranked: source, place: '0' };
  const conditions = args.on.map(({ left, right, compare }) => {
    const sides = sidesOf(query, compare, args.loose, [
      writeFormula(left, own.item, scope),
      writeFormula(right, other.item, itemScope(scope, other)),
    ]);
    return { compare, left: sides[0], right: sides[1] };
  });
  const links = conditions
    .filter(({ compare }) => compare === '=')
    .map(({ left, right }) => keyLinks(query, right, left, 'skipped'));
  const equal: SqlRows = {
    ...other,
    links: links.flatMap((some) => some ?? []),
    when: links.includes(undefined) ? 'false' : undefined,
    isFilled: false,
  };
  const tests = conditions.filter(({ compare }) => compare !== '=');
  const takesOne = match !== 'all' && type !== 'semi' && type !== 'anti';
  if (!tests.length && type !== 'full') return { rows: own, matches: takesOne ? firstOfEach(query, equal, []) : equal };

  // A join has only equal keys, so the pairs are made first and then filtered, and lead back to their row by its number.
  const { ranked: rows, place } = rank(query, own);
  const carried: SqlValue = {
    kind: 'tuple',
    items: [other.item, scalar('integer', otherPlace), ...tests.map(({ right }) => right)],
  };
  const paired = expand(query, { ...rows, order: [] }, { ...equal, item: carried });
  const [item, carriedPlace, ...rights] = (paired.item as SqlTuple).items;
  const pairScope = itemScope(scope, paired);
  const where = allOf(...tests.map(({ compare, left }, at) => testOf(pairScope, compare, left, rights[at])));
  const last = conditions.at(-1)?.compare ?? '=';
  const nearest =
    match === 'closest' && last !== '='
      ? orderTerms(query, rights[rights.length - 1], { desc: last.startsWith('>'), natural: false })
      : [];
  const all: SqlRows = {
    ...(where ? keep(query, paired, where, 'pairs') : paired),
    links: selfLinked([...rows.links.map(({ inner }) => inner), place]),
    when: undefined,
    item: item.kind === 'record' ? { ...item, present: undefined } : item,
    order: [...nearest, ...paired.order],
  };
  const matches = takesOne ? firstOfEach(query, all, []) : all;
  if (type !== 'full') return { rows, matches };
  const byOther: SqlRows = {
    ...matches,
    links: [{ inner: (carriedPlace as SqlScalar).sql, outer: otherPlace, skipsNull: true }],
  };
  return { rows, matches, unmatched: keep(query, other, operation`${countOf(query, byOther)} IS NULL`, 'unmatched') };
}

export function writeJoin(args: JoinArgs, own: SqlRows, scope: StepScope): SqlRows {
  const { query } = scope;
  const { type } = args;
  const other = sourceRows(scope, args.from.name);
  const { rows, matches, unmatched } = matchesOf(args, own, other, scope);
  if (type === 'semi' || type === 'anti') {
    return keep(
      query,
      rows,
      operation`${countOf(query, matches)} IS ${type === 'semi' ? 'NOT ' : ''}NULL`,
      type === 'semi' ? 'matched' : 'unmatched',
    );
  }
  const here = columnsOf(rows.item, 'a join');
  const names = broughtNames(args, [...here.keys()], args.fields ? [] : [...columnsOf(other.item, 'a join').keys()]);
  const broughtFrom = ({ item }: SqlRows): SqlRecord =>
    recordOfColumns(names.map(([name, old]) => [name, fieldOf(scope, item, old)]));
  const paired = expand(query, rows, { ...matches, item: broughtFrom(matches) }, type !== 'inner');
  const joinedRows: SqlRows = { ...paired, item: recordOfColumns([...here, ...(paired.item as SqlRecord).fields]) };
  if (!unmatched) return joinedRows;
  const keys = sharedKeys(args).map((name) => [name, fieldOf(scope, unmatched.item, name)] as const);
  return unionOf(
    query,
    [joinedRows, { ...unmatched, item: recordOfColumns([...keys, ...broughtFrom(unmatched).fields]) }],
    'a full join',
  );
}
