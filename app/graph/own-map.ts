import {
  copyRecord,
  fieldEntries,
  isRecord,
  recordOf,
  setField,
  type TableMap,
} from '../../workers/core/descriptions.ts';

// A node holds one TableMap without the tables below it, which are nodes of their own. Projects store this form.

/** `null` stands for the one table attached to the attribute's port, and `[]` for a list of them. */
export type OwnTarget = boolean | string | null | [] | { map: string[] | OwnAttributes };

export interface OwnAttributes {
  [attribute: string]: OwnTarget;
}

export type OwnItemMap = string | string[] | OwnAttributes;

export interface OwnMap extends Omit<TableMap, 'table' | 'map' | 'cases' | 'extMaps' | 'joinTableMap'> {
  table?: string;
  ref?: string;
  map?: OwnItemMap;
  cases?: { when: string; map: OwnItemMap }[];
  extMaps?: [];
  joinTableMap?: OwnItemMap;
}

/** An attribute of a node's items, in its `map` or in that of one of its cases. */
export interface AttributeAddress {
  path: readonly string[];
  caseIndex?: number;
}

export const EXTENSIONS_PORT = 'extMaps';

export function portOf({ path, caseIndex }: AttributeAddress): string {
  return JSON.stringify(caseIndex === undefined ? path : [caseIndex, ...path]);
}

export function addressOf(port: string): AttributeAddress {
  const parts = port === EXTENSIONS_PORT ? [] : (JSON.parse(port) as string[]);
  return typeof parts[0] === 'number' ? { caseIndex: parts[0], path: parts.slice(1) } : { path: parts };
}

export function isLink(target: OwnTarget | undefined): target is null | [] {
  return target === null || Array.isArray(target);
}

export function isFold(target: unknown): target is { map: string[] | OwnAttributes } {
  return isRecord(target) && typeof target.map === 'object' && !('table' in target) && !('ref' in target);
}

export function attributesOf(map: OwnItemMap | undefined): Map<string, OwnTarget> {
  if (Array.isArray(map)) return new Map(map.map((name) => [name, true]));
  return new Map(typeof map === 'object' && map ? fieldEntries(map) : []);
}

export function targetAt(map: OwnItemMap | undefined, [name, ...below]: readonly string[]): OwnTarget | undefined {
  const target = attributesOf(map).get(name);
  if (!below.length) return target;
  return isFold(target) ? targetAt(target.map, below) : undefined;
}

export function itemMapOf(own: OwnMap, caseIndex: number | undefined): OwnItemMap | undefined {
  return caseIndex === undefined ? own.map : own.cases?.[caseIndex]?.map;
}

/** A copy with these keys changed; `undefined` removes one. */
export function patched<T extends object>(record: T, patch: Partial<T>): T {
  const copy = copyRecord(record as Record<string, unknown>);
  for (const [key, value] of Object.entries(patch)) setField(copy, key, value);
  return recordOf(fieldEntries(copy).filter(([, value]) => value !== undefined)) as T;
}
