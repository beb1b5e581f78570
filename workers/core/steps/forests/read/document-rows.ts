import type { TreeNode } from '../../../data/forest.ts';
import { keyOf, type Key } from '../../../data/keys.ts';
import { fieldEntries } from '../../../data/record.ts';
import { isRecord, isScalar, type Value, type ValueRecord } from '../../../data/value.ts';
import { relationName } from '../relation-name.ts';
import { asList, type Shape } from './document-shape.ts';
import { placeShapes, type DocumentTable, type Placement } from './document-tables.ts';
import { entityOf } from './entity.ts';

interface Row {
  table: DocumentTable;
  group: TreeNode & { id: string; children: TreeNode[] };
}

/**
 * Gives the groups and relations of a document, with every value, repeat, position and key. An item or an entry is
 * identified by its owner and its place there, and a nested object by all that it holds.
 */
export function documentRows(top: Shape): (document: Value, number: number) => TreeNode[] {
  const placements = placeShapes(top);
  const placementOf = (shape: Shape): Placement => placements.get(shape) as Placement;
  const numbers = new Map<DocumentTable, Map<Key, number>>();
  let nodes: TreeNode[] = [];

  function startRow(table: DocumentTable, identity: Value): Row {
    const known = numbers.get(table) ?? new Map<Key, number>();
    const key = keyOf(identity);
    const number = known.get(key) ?? known.size;
    numbers.set(table, known.set(key, number));
    const group = { label: `GROUP::${table.name}`, children: [], id: `${table.name}#${number}` };
    nodes.push(group);
    return { table, group };
  }

  function addCell({ group: { id, children } }: Row, column: string, value: Value): void {
    if (value !== null) children.push(entityOf(`ENT::${column}`, value, `${id}.${children.length}`));
  }

  /** The row that will hold the foreign key comes first. */
  function link(from: Row, to: Row, role?: string): void {
    nodes.push({
      label: `REL::${relationName(from.table.name, to.table.name, role)}`,
      children: [from.group, to.group],
    });
  }

  function addMember(owner: Row, shape: Shape, place: string | number, value: Value): void {
    const { table, isRecursive } = placementOf(shape);
    const row = startRow(table, `${owner.group.id} ${place}`);
    link(row, owner, isRecursive ? 'parent' : undefined);
    addCell(row, table.addedColumn(shape.keyName ?? 'position', 'place'), place);
    fill(row, shape, value);
  }

  function addObject(owner: Row, shape: Shape, value: ValueRecord): Row {
    const row = startRow(placementOf(shape).table, value);
    link(owner, row, row.table.name === shape.name ? undefined : shape.name);
    return row;
  }

  function fill(row: Row, shape: Shape, given: Value): void {
    if (given === null) return;
    const { name, role, items, entries, fields } = shape;
    const isAttribute = role === 'attribute';
    const value = isAttribute && items ? asList(given) : given;
    if (isScalar(value)) return addCell(row, isAttribute ? name : row.table.addedColumn(name, 'value'), value);
    if (!isRecord(value)) {
      return value.forEach((item, i) => {
        if (items) addMember(row, items, i + 1, item);
        else addCell(row, row.table.addedColumn(`${name}_${i + 1}`, 'value'), item);
      });
    }
    const holder = isAttribute && fields ? addObject(row, shape, value) : row;
    for (const [key, part] of fieldEntries(value)) {
      if (entries) addMember(row, entries, key, part);
      else fill(holder, fields?.get(key) as Shape, part);
    }
  }

  return (document, number) => {
    nodes = [];
    fill(startRow(placementOf(top).table, number), top, document);
    return nodes;
  };
}
