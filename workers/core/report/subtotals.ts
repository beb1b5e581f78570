import { isNumeric, type Value } from '../data/value.ts';
import { branchAt, partAt, type Branch, type Level, type FieldNames } from './levels.ts';
import { sampleEvenly } from './sample.ts';

const SAMPLE = 20;

export function isNear(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-9 * Math.max(Math.abs(a), Math.abs(b));
}

/** Whether a cell of a level is, in the rows tried, the sum of a cell of the rows under it. */
export function isSubtotal(level: Level, cell: FieldNames, branch: Branch, below: FieldNames): boolean {
  let hasEvidence = false;
  for (const item of sampleEvenly(level.items, SAMPLE)) {
    const total = partAt(item, cell) ?? 0;
    if (!isNumeric(total)) return false;
    let sum = 0;
    for (const entry of Object.values(branchAt(item, branch) ?? []) as Value[]) {
      const figure = partAt(entry, below) ?? 0;
      if (!isNumeric(figure)) return false;
      sum += Number(figure);
    }
    if (!isNear(sum, Number(total))) return false;
    hasEvidence ||= sum !== 0;
  }
  return hasEvidence;
}
