import type { Work } from '../../data/work.ts';
import { MAX_DISAGREEMENTS, ROWS_SHOWN, type Disagreement, type Doubt } from '../doubts.ts';
import { Dependencies, type Grouping } from './dependencies.ts';
import { allParts, type Divider, type Part } from './divide.ts';
import { NULL_CODE, type Column } from './sheet.ts';

/** "A few" rows are this many, or this share of those that repeat a key. */
const FEW = { rows: 3, share: 0.01 };
/** How many times more rows would disagree by chance. */
const MIN_SURPRISE = 8;

/** The columns that a key decides but for a few rows, which kept them out of that key's table. */
export function* findNearDependencies(root: Part, sheet: readonly Column[], divider: Divider): Work<Doubt[]> {
  const doubts: Doubt[] = [];
  for (const part of allParts(root)) {
    const dependencies = new Dependencies(part.rows);
    const inner = allParts(part)
      .slice(1)
      .map(({ key }) => key as Column);
    const loose = part.columns.filter((column) => divider.mayBeKey(column, dependencies));
    // The coarsest key says most: a town is the customer's before it is the order's.
    const keys = [...inner, ...loose].sort((a, b) => dependencies.distinct(a) - dependencies.distinct(b));
    const open = new Set([...part.columns, ...part.parts.map(({ key }) => key)]);
    for (const [done, key] of keys.entries()) {
      yield { label: 'Looking for rows that disagree', done, total: keys.length };
      const grouping = dependencies.group(key);
      for (const column of open) {
        // A misspelt name makes a name with no id, not an id with two names.
        if (column === key || (!divider.isId(key) && divider.isId(column))) continue;
        const codes = nearlyDecided(grouping, column, dependencies);
        if (!codes) continue;
        open.delete(column);
        doubts.push({ key: key.name, column: column.name, disagreements: disagreementsOf(key, column, codes) });
      }
    }
  }
  const place = ({ column }: Doubt): number => sheet.findIndex(({ name }) => name === column);
  return doubts.sort((a, b) => place(a) - place(b));
}

/** The codes of the keys whose rows disagree in the column, if those are few and the rest is no coincidence. */
function nearlyDecided(
  { key, firsts, repeats, originals }: Grouping,
  column: Column,
  dependencies: Dependencies,
): Set<number> | undefined {
  const few = Math.max(FEW.rows, repeats.length * FEW.share);
  const broken = new Set<number>();
  const { codes } = column;
  const most = Math.min(few, MAX_DISAGREEMENTS, firsts.length / 3);
  for (let i = 0; i < repeats.length; i++)
    if (codes[repeats[i]] !== codes[originals[i]] && broken.add(key.codes[repeats[i]]).size > most) return undefined;
  if (!broken.size) return undefined;

  let odd = 0;
  for (const byValue of rowsByValue(key, column, broken, dependencies.rows).values())
    for (const rows of byValue.slice(1)) odd += rows.length;
  let byChance = 0;
  for (let i = 0; i < repeats.length && byChance < odd * MIN_SURPRISE; i++) {
    const chance = dependencies.chanceOfMatch(column, repeats[i]);
    if (chance > 0) byChance += 1 - chance;
  }
  return odd <= few && byChance >= odd * MIN_SURPRISE ? broken : undefined;
}

/** For each of these keys, its rows divided by their value in the column, the commonest value first. */
function rowsByValue(key: Column, column: Column, keys: Set<number>, rows: Iterable<number>): Map<number, number[][]> {
  const found = new Map([...keys].map((code) => [code, new Map<number, number[]>()]));
  for (const row of rows) {
    const byValue = found.get(key.codes[row]);
    if (byValue && !byValue.get(column.codes[row])?.push(row)) byValue.set(column.codes[row], [row]);
  }
  const blanksLast = (rows: number[]): number => Number(column.codes[rows[0]] === NULL_CODE);
  return new Map(
    [...found].map(([code, byValue]) => [
      code,
      [...byValue.values()].sort((a, b) => b.length - a.length || blanksLast(a) - blanksLast(b)),
    ]),
  );
}

function disagreementsOf(key: Column, column: Column, keys: Set<number>): Disagreement[] {
  return [...rowsByValue(key, column, keys, key.codes.keys())].map(([code, byValue]) => ({
    id: key.values[code],
    sides: byValue.map((rows) => ({
      value: column.values[column.codes[rows[0]]],
      count: rows.length,
      paths: rows.slice(0, ROWS_SHOWN).map((row) => [row]),
    })),
  }));
}
