import type { ColumnTable } from '../../data/columns/column-table.ts';
import { fieldNames } from '../../data/record.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import type { Value } from '../../data/value.ts';
import { heldColumn, writeLines } from '../columns/write-lines.ts';
import type { Pieces } from '../format.ts';

// A string holds about 500 MB at most, so JSON of any size is written in pieces.

/** About how many values go into a piece. */
const PIECE_WEIGHT = 20_000;
const CHARACTERS_PER_VALUE = 32;

/** Stops counting once it is past `limit`. */
function weightOf(value: unknown, limit: number): number {
  if (typeof value === 'string') return 1 + value.length / CHARACTERS_PER_VALUE;
  if (typeof value !== 'object' || !value) return 1;
  let weight = 1;
  const parts = Array.isArray(value) ? value : Object.values(value);
  for (let i = 0; i < parts.length && weight <= limit; i++) weight += weightOf(parts[i], limit - weight);
  return weight;
}

/** Runs of items that fit in a piece. An item that does not stands alone. */
export function* batchesOf<Item>(items: readonly Item[]): Generator<Item[]> {
  let [from, weight] = [0, 0];
  for (let at = 0; at < items.length; at++) {
    const own = weightOf(items[at], PIECE_WEIGHT);
    if (at > from && weight + own > PIECE_WEIGHT) {
      yield items.slice(from, at);
      [from, weight] = [at, 0];
    }
    weight += own;
  }
  if (from < items.length) yield items.slice(from);
}

function indented(value: unknown, newline: string): string {
  const json = stringifyJson(value, 2);
  return newline.length > 1 ? json.replaceAll('\n', newline) : json;
}

/** Joined, they are `stringifyJson(value, 2)`. */
export function* jsonPieces(value: unknown, newline = '\n'): Generator<string> {
  const inner = `${newline}  `;
  if (typeof value !== 'object' || !value || weightOf(value, PIECE_WEIGHT) <= PIECE_WEIGHT)
    yield indented(value, newline);
  else if (Array.isArray(value)) {
    let before = '[';
    for (const batch of batchesOf(value)) {
      if (batch.length > 1) yield before + indented(batch, newline).slice(1, -newline.length - 1);
      else {
        yield before + inner;
        yield* jsonPieces(batch[0], inner);
      }
      before = ',';
    }
    yield `${newline}]`;
  } else {
    let text = '';
    let before = '{';
    for (const name of fieldNames(value)) {
      const field = (value as Record<string, unknown>)[name];
      if (field === undefined) continue;
      text += `${before}${inner}${JSON.stringify(name)}: `;
      before = ',';
      for (const piece of jsonPieces(field, inner)) {
        if ((text += piece).length < PIECE_WEIGHT) continue;
        yield text;
        text = '';
      }
    }
    yield `${text}${before === '{' ? before : newline}}`;
  }
}

export function* tableJson(table: ColumnTable): Pieces {
  const spell = (value: Value): string => indented(value, '\n    ');
  const fields = table.names.map((name, i) => ({
    ...heldColumn(table, name),
    prefix: `${i ? ',' : ',\n  {'}\n    ${JSON.stringify(name)}: `,
    spell,
    quotes: 'always' as const,
  }));
  let isFirst = true;
  for (const piece of writeLines(table.length, fields, '\n  }')) {
    // The first record has the list's bracket in place of its comma.
    if (isFirst) piece[0] = '['.charCodeAt(0);
    isFirst = false;
    yield piece;
  }
  yield '\n]\n';
}

export function tableJsonLines(table: ColumnTable): Pieces {
  const fields = table.names.map((name, i) => ({
    ...heldColumn(table, name),
    prefix: `${i ? ',' : '{'}${JSON.stringify(name)}:`,
    spell: (value: Value) => stringifyJson(value),
    quotes: 'always' as const,
  }));
  return writeLines(table.length, fields, '}\n');
}
