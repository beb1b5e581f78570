import type { Selection } from '../core/data/columns/selection.ts';
import type { Key } from '../core/data/keys.ts';
import { foldText, looseKey } from '../core/data/loose-text.ts';
import { valueAt } from '../core/data/record.ts';
import type { Field, FieldType } from './protocol.ts';

// Guesses the keys of a join, from the names of the columns and a sample of their values.

export interface KeyPair {
  left: string;
  right: string;
}

interface Side {
  items: Selection;
  fields: readonly Field[];
}

interface Sample {
  name: string;
  type: FieldType;
  /** By sampled row. */
  keys: (Key | null)[];
  distinct: Set<Key | null>;
}

const SAMPLED_CELLS = 100_000;
const MOST_COLUMNS = 60;
const MOST_KEYS = 4;
const KEY_TYPES: readonly FieldType[] = ['text', 'number', 'date', 'mixed'];

const plain = (name: string): string => foldText(name).replace(/[^\p{L}\p{N}]/gu, '');

/** The columns that could be keys. One with fractions holds amounts. */
function samplesOf({ items, fields }: Side, other: Side): Sample[] {
  const theirs = new Set(other.fields.map(({ name }) => plain(name)));
  const possible = fields
    .filter(({ type }) => KEY_TYPES.includes(type))
    .sort((a, b) => Number(theirs.has(plain(b.name))) - Number(theirs.has(plain(a.name))))
    .slice(0, MOST_COLUMNS);
  const count = Math.min(items.length, Math.ceil(SAMPLED_CELLS / possible.length));
  const { list } = items;
  return possible.flatMap(({ name, type }) => {
    const values = Array.from({ length: count }, (_, at) => {
      const row = items.rowAt(Math.floor((at * items.length) / count));
      return Array.isArray(list) ? valueAt(list[row], [name]) : list.cell(name, row);
    });
    if (values.some((value) => typeof value === 'number' && !Number.isInteger(value))) return [];
    const keys = values.map((value) => (value === null ? null : looseKey(value)));
    return [{ name, type, keys, distinct: new Set(keys.filter((key) => key !== null)) }];
  });
}

/** From 0 to 1: the share of the smaller set of values that the other has too. */
function overlapOf(a: Set<unknown>, b: Set<unknown>): number {
  const [few, many] = a.size < b.size ? [a, b] : [b, a];
  let shared = 0;
  for (const key of few) if (many.has(key)) shared++;
  return shared / (few.size || 1);
}

/** From 0 to 1. `customer_id` here is the `id` of `customers`, more surely than `id` here is. */
function likenessOf(left: string, right: string, otherName: string): number {
  const [here, there] = [plain(left), plain(right)];
  const thing = plain(otherName).replace(/ies$/, 'y').replace(/s$/, '');
  if (here === thing + there) return 1;
  if (here === there) return here === 'id' ? 0.6 : 0.9;
  return Math.min(here.length, there.length) > 1 && (here.includes(there) || there.includes(here)) ? 0.4 : 0;
}

function combined(samples: readonly Sample[]): Set<string> {
  return new Set(samples[0].keys.map((_, row) => samples.map(({ keys }) => String(keys[row])).join('\0')));
}

/** The best pair, and further ones for as long as they help to tell the other side's rows apart. */
export function likelyKeys(own: Side, other: Side, otherName: string): KeyPair[] {
  const theirs = samplesOf(other, own);
  const pairs = samplesOf(own, other)
    .flatMap((left) =>
      theirs.map((right) => {
        const likeness = likenessOf(left.name, right.name, otherName);
        const overlap = overlapOf(left.distinct, right.distinct);
        const uniqueness = right.distinct.size / (right.keys.length || 1);
        // Small whole numbers are found in any column of ids, so numbers need their names to agree.
        const isCounted = left.type === 'number' && right.type === 'number';
        // A sample of a long list misses most of its keys.
        const isWhole = right.keys.length === other.items.length && left.keys.length === own.items.length;
        const isLikely = likeness > 0.5 ? overlap > 0 || !isWhole : overlap >= 0.5 && (likeness > 0 || !isCounted);
        return { left, right, isLikely, score: likeness + overlap + uniqueness / 2 - Number(isCounted) / 4 };
      }),
    )
    .filter(({ isLikely }) => isLikely)
    .sort((a, b) => b.score - a.score);

  const chosen = pairs.slice(0, 1);
  const keysOf = (some: typeof pairs, side: 'left' | 'right'): Set<string> => combined(some.map((pair) => pair[side]));
  for (const pair of pairs.slice(1, MOST_COLUMNS)) {
    if (chosen.some(({ left, right }) => left === pair.left || right === pair.right)) continue;
    const before = keysOf(chosen, 'right');
    if (chosen.length === MOST_KEYS || before.size === pair.right.keys.length) break;
    const after = keysOf([...chosen, pair], 'right');
    const stillMatches =
      overlapOf(keysOf([...chosen, pair], 'left'), after) >= overlapOf(keysOf(chosen, 'left'), before) / 2;
    if (after.size > before.size && stillMatches) chosen.push(pair);
  }
  const placeOf = (name: string): number => own.fields.findIndex((field) => field.name === name);
  return chosen
    .map(({ left, right }) => ({ left: left.name, right: right.name }))
    .sort((a, b) => placeOf(a.left) - placeOf(b.left));
}
