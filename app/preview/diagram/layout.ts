import { Graph, layout } from '@dagrejs/dagre';
import { counted } from '../../../workers/core/data/describe.ts';
import type { Overview, RelationOutline, TableOutline } from '../../../workers/core/tables/overview.ts';

export const HEADER = 28;
export const LINE = 19;
export const MARGIN = 14;
/** Past this many, a table shows its keys and its first columns. */
export const MOST_COLUMNS = 10;

const CHARACTER = 6.9;
const LONGEST_NAME = 28;

export interface Point {
  x: number;
  y: number;
}

export interface BoxLine {
  text: string;
  mark: '' | 'PK' | 'FK' | 'PK FK';
  isRest?: boolean;
}

export interface TableBox extends Point {
  table: TableOutline;
  title: string;
  count: string;
  width: number;
  height: number;
  lines: BoxLine[];
}

/** From the foreign key to the key that it points to. Both ends are level. */
export interface Wire {
  relation: RelationOutline;
  points: Point[];
  /** Which way each end leaves its box: 1 is to the right. */
  sides: [number, number];
}

export interface Drawing {
  width: number;
  height: number;
  boxes: TableBox[];
  wires: Wire[];
}

function shorten(name: string): string {
  const characters = [...name.replace(/[\p{Cc}\p{Surrogate}]/gu, '�')];
  return characters.length > LONGEST_NAME ? `${characters.slice(0, LONGEST_NAME - 1).join('')}…` : characters.join('');
}

function boxOf(table: TableOutline, relations: RelationOutline[], showsAll: boolean): TableBox & { columns: string[] } {
  const foreign = new Set(relations.flatMap((each) => (each.table === table.name ? each.columns : [])));
  const isKey = (column: string): boolean => foreign.has(column) || table.primaryKey.includes(column);
  let room =
    showsAll || table.columns.length <= MOST_COLUMNS ? Infinity : MOST_COLUMNS - 1 - table.columns.filter(isKey).length;
  const columns = table.columns.filter((column) => isKey(column) || room-- > 0);
  const lines = columns.map((column): BoxLine => {
    const marks = [table.primaryKey.includes(column) && 'PK', foreign.has(column) && 'FK'];
    return { text: shorten(column), mark: marks.filter(Boolean).join(' ') as BoxLine['mark'] };
  });
  const rest = table.columns.length - columns.length;
  if (rest) lines.push({ text: `and ${rest} more`, mark: '', isRest: true });
  const [title, count] = [shorten(table.name), counted(table.rowCount, 'row')];
  const widths = [
    title.length * 1.06 + count.length * 0.85 + 1,
    ...lines.map(({ text, mark }) => text.length * 0.95 + mark.length + 1),
  ];
  const width = Math.round(Math.max(...widths) * CHARACTER) + 20;
  return { table, title, count, columns, lines, x: 0, y: 0, width, height: HEADER + lines.length * LINE + 8 };
}

/** Tables that point stand to the left of those that they point to. */
export function layOutDiagram({ tables, relations }: Overview, showsAll: boolean): Drawing {
  const boxes = tables.map((table) => boxOf(table, relations, showsAll));
  const indexes = new Map(tables.map((table, i) => [table.name, i]));
  const ends = relations.flatMap((relation) => {
    const [from, to] = [indexes.get(relation.table), indexes.get(relation.references)];
    return from === undefined || to === undefined ? [] : [{ relation, from, to }];
  });

  const graph = new Graph().setGraph({
    rankdir: 'LR',
    nodesep: 18,
    edgesep: 10,
    ranksep: 58,
    marginx: MARGIN,
    marginy: MARGIN,
  });
  boxes.forEach(({ width, height }, i) => graph.setNode(`t${i}`, { width, height }));
  for (const { from, to } of ends) if (from !== to) graph.setEdge(`t${from}`, `t${to}`, {});
  layout(graph);
  boxes.forEach((box, i) => {
    const { x, y } = graph.node(`t${i}`) as Point;
    Object.assign(box, { x: Math.round(x - box.width / 2), y: Math.round(y - box.height / 2) });
  });

  const wires = ends.map(({ relation, from, to }): Wire => {
    const [child, parent] = [boxes[from], boxes[to]];
    const end = (box: typeof child, column: string, side: number): Point => {
      const line = box.columns.indexOf(column);
      return {
        x: box.x + (side > 0 ? box.width : 0),
        y: box.y + (line < 0 ? HEADER / 2 : HEADER + 4 + (line + 0.5) * LINE),
      };
    };
    const way = child.x > parent.x ? -1 : 1;
    const sides: Wire['sides'] = from === to ? [1, 1] : [way, -way];
    const bends = from === to ? [] : ((graph.edge(`t${from}`, `t${to}`) as { points: Point[] }).points ?? []);
    // Of the bends in a long wire, only those that take it past other tables are kept.
    const passes = bends.slice(1, -1).flatMap(({ x, y }, i) => {
      const beside = i % 2 ? boxes.filter((box) => box.x <= x && x <= box.x + box.width) : [];
      const half = Math.max(0, ...beside.map((box) => box.width / 2));
      return beside.length ? [-way, way].map((side) => ({ x: x + side * half, y })) : [];
    });
    const points = [
      end(child, relation.columns[0], sides[0]),
      ...passes,
      end(parent, relation.referencedColumns[0], sides[1]),
    ];
    return { relation, points, sides };
  });

  const loops = ends.some(({ from, to }) => from === to) ? 24 : 0;
  const { width = 0, height = 0 } = graph.graph() as { width?: number; height?: number };
  return { width: Math.ceil(width + loops), height: Math.ceil(height), boxes, wires };
}
