import { nameAllocator } from '../data/names.ts';
import { fieldEntries } from '../data/record.ts';
import { ID } from '../steps/tables/mapping/plan.ts';
import type { AttributeMap } from '../steps/tables/mapping/schema.ts';
import { isVague, singular, snakeCase } from './words.ts';

// SQLite, workbooks and some file systems compare names without regard to case.
const fold = (name: string): string => name.toLowerCase();

/** Allocates the column names of one table. A link's column keeps its ending: `lines_2_of`. */
export function columnNamer(): (wanted: string) => string {
  const fit = (name: string, suffix: string): string => name.replace(/(_of)?$/, `${suffix}$1`);
  const allocate = nameAllocator({ fold, fit, taken: [ID] });
  return (wanted) => allocate(wanted === ID ? 'id' : wanted.replace(/[\p{Cc}\p{Surrogate}]/gu, '_') || 'unnamed');
}

/** A map that takes every attribute as it is reads better as a list of names. */
export function compact(map: AttributeMap): string[] | AttributeMap {
  const entries = fieldEntries(map);
  return entries.every(([, target]) => target === true) ? entries.map(([name]) => name) : map;
}

export class TableNames {
  private readonly used = new Set<string>();
  private readonly allocate = nameAllocator({ fold });

  has(name: string): boolean {
    return this.used.has(name);
  }

  /** Allocates a name, prefixed with the parent's if it is taken or vague. */
  take(wanted: string, parent?: string): string {
    const name = snakeCase(wanted);
    const needsParent = parent !== undefined && (isVague(name) || this.used.has(name));
    const taken = this.allocate(needsParent ? `${singular(parent)}_${name || 'items'}` : name || 'data');
    this.used.add(taken);
    return taken;
  }
}
