import { ROOT, type TreeNode } from '../../../data/forest.ts';
import { isAssociation, linkFollower, type ForeignKeyLink } from '../../../data/links.ts';
import type { Problem } from '../../../data/problem.ts';
import type { Table } from '../../../data/tables.ts';
import type { Path } from '../../../data/value.ts';
import { relationName } from '../relation-name.ts';
import { entityOf } from './entity.ts';
import { referencedTables } from './table-order.ts';

/** A table with its cached nodes. Each node is made once, and shared by all the trees that hold it. */
interface WalkedTable {
  table: Table;
  entities: { column: string; label: string }[];
  keys: WalkedKey[];
  isSimplified: boolean;
  groups: (TreeNode | undefined)[];
  /** For each row, the number of the last tree that walked it, from 1. */
  walkedBy: Uint32Array;
}

interface WalkedKey {
  label: string;
  to: WalkedTable;
  targets: Int32Array;
  relations: (TreeNode | undefined)[];
  isOnPath: boolean;
}

export interface RowWalker {
  treeFrom(table: Table, row: number): TreeNode;
  /** Whether the row and all its links are in the trees made so far. */
  isCovered(table: Table, row: number): boolean;
}

/** The table and the row number behind a group made here. */
export function rowOfGroup({ id }: TreeNode): Path {
  const [, table, row] = /^(.*)#(\d+)$/s.exec(String(id)) ?? [];
  return [table, Number(row)];
}

export function rowWalker(
  links: Map<Table, ForeignKeyLink[]>,
  simplify: boolean,
  warn: (problem: Problem) => void,
): RowWalker {
  const sources = sourcesOf(links, simplify, warn);
  let treeNumber = 0;
  let nodes: TreeNode[] = [];

  function walkRow(source: WalkedTable, row: number): void {
    if (source.walkedBy[row] === treeNumber) return;
    source.walkedBy[row] = treeNumber;
    if (source.isSimplified) return walkAssociation(source, row);
    const group = groupOf(source, row);
    nodes.push(group);
    for (const key of source.keys) {
      const target = key.targets[row];
      if (target < 0 || key.isOnPath) continue;
      nodes.push((key.relations[row] ??= { label: key.label, children: [group, groupOf(key.to, target)] }));
      key.isOnPath = true;
      walkRow(key.to, target);
      key.isOnPath = false;
    }
  }

  function walkAssociation({ table, keys }: WalkedTable, row: number): void {
    const sides = keys.filter(({ targets }) => targets[row] >= 0);
    const children = sides.map(({ to, targets }) => groupOf(to, targets[row]));
    if (sides.length === 2) nodes.push({ label: `REL::${table.name}`, children });
    for (const { to, targets } of sides) walkRow(to, targets[row]);
  }

  return {
    treeFrom(table, row) {
      treeNumber++;
      nodes = [];
      walkRow(sources.get(table) as WalkedTable, row);
      return { label: ROOT, children: nodes };
    },
    isCovered(table, row) {
      const { walkedBy, keys, isSimplified } = sources.get(table) as WalkedTable;
      if (!walkedBy[row]) return false;
      return isSimplified || keys.every(({ targets, relations }) => targets[row] < 0 || relations[row]);
    },
  };
}

function groupOf({ table, entities, groups }: WalkedTable, row: number): TreeNode {
  const made = groups[row];
  if (made) return made;
  const id = `${table.name}#${row}`;
  const children: TreeNode[] = [];
  entities.forEach(({ column, label }, i) => {
    const value = table.rows[row][column];
    if (value !== null) children.push(entityOf(label, value, `${id}.${i}`));
  });
  return (groups[row] = { label: `GROUP::${table.name}`, children, id });
}

function sourcesOf(
  links: Map<Table, ForeignKeyLink[]>,
  simplify: boolean,
  warn: (problem: Problem) => void,
): Map<Table, WalkedTable> {
  const targetsOf = linkFollower(warn);
  const targeted = referencedTables(links);
  const sources = new Map<Table, WalkedTable>();
  for (const [table, own] of links) {
    const inKeys = new Set(own.flatMap(({ columns }) => columns));
    sources.set(table, {
      table,
      entities: table.columns
        .filter((name) => !inKeys.has(name))
        .map((column) => ({ column, label: `ENT::${column}` })),
      keys: [],
      // A relation cannot be one side of another, so an association that a key points to stays a group.
      isSimplified: simplify && isAssociation(table, own) && !targeted.has(table),
      groups: new Array(table.rows.length),
      walkedBy: new Uint32Array(table.rows.length),
    });
  }
  for (const [table, own] of links) {
    (sources.get(table) as WalkedTable).keys = own.map((link) => {
      const isOneOfTwo = own.some((other) => other !== link && other.to === link.to);
      return {
        label: `REL::${relationName(table.name, link.to.name, isOneOfTwo ? link.columns.join('_') : undefined)}`,
        to: sources.get(link.to) as WalkedTable,
        targets: targetsOf(link),
        relations: new Array(table.rows.length),
        isOnPath: false,
      };
    });
  }
  return sources;
}
