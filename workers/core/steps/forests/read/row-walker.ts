import { ROOT, type TreeNode } from '../../../data/forest.ts';
import { isAssociation, linkFollower, type ForeignKeyLink } from '../../../data/links.ts';
import type { Problem } from '../../../data/problem.ts';
import type { Table } from '../../../data/tables.ts';
import type { Path } from '../../../data/value.ts';
import { withoutIdEnding } from '../id-names.ts';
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

interface WalkOptions {
  simplifyAssociation: boolean;
  nameLinks: boolean;
}

export interface RowWalker {
  treeFrom(table: Table, row: number): TreeNode;
  /** Whether the row is in the trees made so far. */
  isWalked(table: Table, row: number): boolean;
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
  options: WalkOptions,
  warn: (problem: Problem) => void,
): RowWalker {
  const sources = sourcesOf(links, options, warn);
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
    isWalked: (table, row) => (sources.get(table) as WalkedTable).walkedBy[row] > 0,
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
  { simplifyAssociation, nameLinks }: WalkOptions,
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
      isSimplified: simplifyAssociation && isAssociation(table, own) && !targeted.has(table),
      groups: new Array(table.rows.length),
      walkedBy: new Uint32Array(table.rows.length),
    });
  }
  for (const [table, own] of links) {
    (sources.get(table) as WalkedTable).keys = own.map((link) => {
      const isOneOfTwo = own.some((other) => other !== link && other.to === link.to);
      const role = isOneOfTwo ? link.columns.join('_') : nameLinks ? roleOf(link) : undefined;
      return {
        label: `REL::${relationName(table.name, link.to.name, role)}`,
        to: sources.get(link.to) as WalkedTable,
        targets: targetsOf(link),
        relations: new Array(table.rows.length),
        isOnPath: false,
      };
    });
  }
  return sources;
}

/** `SupportRep` for `SupportRepId`, and nothing for a column such as `ArtistId` that only names its table. */
function roleOf({ columns, to }: ForeignKeyLink): string | undefined {
  if (columns.length > 1) return undefined;
  const role = withoutIdEnding(columns[0]) ?? columns[0];
  const letters = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]|(ie|e)?s$|[ey]$/gu, '');
  return letters(role) === letters(to.name) || letters(role) === 'id' ? undefined : role;
}
