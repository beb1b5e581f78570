import { nameAllocator, recordOf, type LinkType } from '../../workers/core/descriptions.ts';
import type { Field } from '../../workers/web/protocol.ts';
import {
  attributesOf,
  isFold,
  isLink,
  itemMapOf,
  patched,
  targetAt,
  type AttributeAddress,
  type OwnAttributes,
  type OwnItemMap,
  type OwnMap,
  type OwnTarget,
} from '../graph/own-map.ts';

// Edits of one node's map. Each keeps it valid: no id without its column, and no duplicate column names.

function columnsIn(map: OwnItemMap | undefined, withLinks: boolean): string[] {
  if (typeof map === 'string') return [map];
  return [...attributesOf(map)].flatMap(([name, target]) => {
    if (isFold(target)) return columnsIn(target.map, withLinks);
    return typeof target === 'string' ? [target] : target === true || (withLinks && isLink(target)) ? [name] : [];
  });
}

/** Each column that an attribute, or the item itself, fills. */
export function columnAddresses(own: OwnMap): [column: string, AttributeAddress][] {
  const inMap = (map: OwnItemMap | undefined, path: string[], caseIndex?: number): [string, AttributeAddress][] => {
    if (typeof map === 'string') return [[map, { path, caseIndex }]];
    return [...attributesOf(map)].flatMap(([name, target]) => {
      const column = target === true ? name : target;
      if (typeof column === 'string') return inMap(column, [...path, name], caseIndex);
      return isFold(target) ? inMap(target.map, [...path, name], caseIndex) : [];
    });
  };
  return [...inMap(own.map, []), ...(own.cases ?? []).flatMap(({ map }, i) => inMap(map, [], i))];
}

export function hasJoinTable(own: OwnMap, isRoot: boolean): boolean {
  return !isRoot && (own.linkType ?? 'n-m') === 'n-m';
}

/** The columns of the node's table, except links. */
export function columnsOf(own: OwnMap, isRoot: boolean): string[] {
  const placed = hasJoinTable(own, isRoot) ? [] : [own.keyColumn, own.position];
  const mapped = [own.map, ...(own.cases ?? []).map((each) => each.map)].flatMap((map) => columnsIn(map, false));
  return [...new Set([...mapped, ...placed])].filter((column) => column !== undefined);
}

export function freeColumn(own: OwnMap, wanted: string, alsoTaken: readonly string[] = []): string {
  const taken = [...columnsIn(own.map, true), own.keyColumn, own.position, own.nullColumn, '_id', ...alsoTaken];
  return nameAllocator({ taken: taken.filter((name) => name !== undefined) })(
    wanted === '_id' ? 'id' : wanted || 'unnamed',
  );
}

export function idColumnsOf(own: OwnMap): string[] {
  const implied = own.idType === 'attr' && typeof own.map === 'string' ? own.map : [];
  return own.idType === 'uuid' ? [] : [own.idAttr ?? implied].flat();
}

/** With no columns, the id is a hash of them all. */
export function withId(own: OwnMap, columns: readonly string[], isHashed = columns.length !== 1): OwnMap {
  const idAttr = columns.length > 1 ? [...columns] : columns[0];
  const hashIdWithPath = columns.length ? undefined : own.hashIdWithPath;
  return patched(own, { idType: isHashed ? undefined : 'attr', idAttr, hashIdWithPath });
}

export function withItemId(own: OwnMap): OwnMap {
  return patched(own, { idType: 'item', idAttr: undefined, hashIdWithPath: undefined });
}

/** Takes back the id that an earlier state of the map had, if its columns are there again. */
export function withIdOf(own: OwnMap, earlier: OwnMap, isRoot: boolean): OwnMap {
  const [ids, columns] = [idColumnsOf(earlier), columnsOf(own, isRoot)];
  const isLost = ids.length > 0 && idColumnsOf(own).every((id) => ids.includes(id));
  if (!isLost || !ids.every((id) => columns.includes(id))) return own;
  return patched(own, { idType: earlier.idType, idAttr: earlier.idAttr });
}

/** Updates the references to a renamed column, or removes them if it has no new name. */
function withColumnRenamed(own: OwnMap, old: string, name: string | undefined): OwnMap {
  const renamed = own.matchByAttr === old ? patched(own, { matchByAttr: name }) : own;
  const ids = [own.idAttr ?? []].flat();
  if (!ids.includes(old)) return renamed;
  const kept = ids.flatMap((column) => (column === old ? (name ?? []) : column));
  return withId(renamed, kept, own.idType !== 'attr' || !kept.length);
}

/** A new attribute is inserted at its position in `fields`, so that columns keep the order of the data. */
function placed(
  map: OwnItemMap | undefined,
  path: readonly string[],
  target: OwnTarget | undefined,
  fields: readonly Field[],
): OwnAttributes {
  const [name, ...below] = path;
  const entries = [...attributesOf(map)];
  const at = entries.findIndex(([each]) => each === name);
  const old = entries[at]?.[1];
  const rank = (each: string): number => fields.findIndex((field) => field.name === each);
  const inner = fields[rank(name)]?.fields ?? [];
  const value = below.length ? { map: placed(isFold(old) ? old.map : undefined, below, target, inner) } : target;
  const later = rank(name) < 0 ? -1 : entries.findIndex(([each]) => rank(each) > rank(name));
  entries.splice(
    at >= 0 ? at : later >= 0 ? later : entries.length,
    Number(at >= 0),
    ...(value === undefined ? [] : [[name, value] as [string, OwnTarget]]),
  );
  return recordOf(entries);
}

export function withItemMap(own: OwnMap, caseIndex: number | undefined, map: OwnItemMap): OwnMap {
  const cases = own.cases?.map((each, i) => (i === caseIndex ? { ...each, map } : each));
  const changed = patched(own, caseIndex === undefined ? { map } : { cases });
  const kept = new Set(columnsOf(changed, true));
  const gone = columnsOf(own, true).filter((column) => !kept.has(column));
  return gone.reduce((result, column) => withColumnRenamed(result, column, undefined), changed);
}

export function withTarget(
  own: OwnMap,
  { path, caseIndex }: AttributeAddress,
  target: OwnTarget | undefined,
  fields: readonly Field[] = [],
): OwnMap {
  return withItemMap(own, caseIndex, placed(itemMapOf(own, caseIndex), path, target, fields));
}

export function withColumn(own: OwnMap, address: AttributeAddress, fields: readonly Field[]): OwnMap {
  const { path, caseIndex } = address;
  const bare = withTarget(own, address, false, fields);
  const column = freeColumn({ ...bare, map: itemMapOf(bare, caseIndex) }, path.join('_'));
  return withTarget(bare, address, column === path.at(-1) || column, fields);
}

/** A record's own values become columns of this row. */
export function withFold(own: OwnMap, address: AttributeAddress, fields: readonly Field[]): OwnMap {
  const inner = (fieldAt(fields, address.path)?.fields ?? []).filter((field) => !isNested(field));
  const start = withTarget(own, address, { map: {} }, fields);
  return inner.reduce(
    (result, { name }) => withColumn(result, { ...address, path: [...address.path, name] }, fields),
    start,
  );
}

export function withColumnName(own: OwnMap, address: AttributeAddress, name: string): OwnMap {
  const { path, caseIndex } = address;
  const attribute = path.at(-1);
  const map = itemMapOf(own, caseIndex);
  const target = attribute === undefined ? map : targetAt(map, path);
  const followed = withColumnRenamed(own, typeof target === 'string' ? target : (attribute as string), name);
  return attribute === undefined
    ? withItemMap(followed, caseIndex, name)
    : withTarget(followed, address, name === attribute || name);
}

/** Moves an attribute from the item's row to its join row, or back. */
export function withJoinAttribute(own: OwnMap, name: string, isOnLink: boolean, fields: readonly Field[]): OwnMap {
  const joinTableMap = placed(own.joinTableMap, [name], isOnLink || undefined, fields);
  const moved = isOnLink ? withTarget(own, { path: [name] }, undefined) : withColumn(own, { path: [name] }, fields);
  return patched(moved, { joinTableMap: attributesOf(joinTableMap).size ? joinTableMap : undefined });
}

export function withLinkType(own: OwnMap, linkType: LinkType): OwnMap {
  if (linkType === 'n-m') {
    const moved = [own.keyColumn, own.position].filter((column) => column !== undefined);
    return moved.reduce((result, column) => withColumnRenamed(result, column, undefined), patched(own, { linkType }));
  }
  const names = own.ref === undefined ? [...attributesOf(own.joinTableMap).keys()] : [];
  const back = names.reduce((result, name) => withJoinAttribute(result, name, false, []), own);
  return patched(back, {
    linkType,
    joinTableName: undefined,
    joinTableMap: undefined,
    ...(linkType === 'n-1' && { position: undefined }),
  });
}

export function withOwnColumn(
  own: OwnMap,
  key: 'position' | 'keyColumn' | 'nullColumn',
  name: string | undefined,
): OwnMap {
  const old = own[key];
  return patched(old === undefined ? own : withColumnRenamed(own, old, name), { [key]: name });
}

export function isNested({ type }: Field): boolean {
  return type === 'record' || type === 'list';
}

export function fieldAt(fields: readonly Field[], [name, ...below]: readonly string[]): Field | undefined {
  const field = fields.find((each) => each.name === name);
  return below.length ? fieldAt(field?.fields ?? [], below) : field;
}
