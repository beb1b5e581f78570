import { Graph, layout } from '@dagrejs/dagre';
import { counted, type Overview, type RelationOutline, type TableOutline } from '../../workers/core/descriptions.ts';

export const HEADER = 28;
export const LINE = 19;
export const MARGIN = 14;
/** With more columns than this, a table shows only its keys and its first columns. */
export const MOST_COLUMNS = 10;

const CHARACTER = 6.9;
const LONGEST_NAME = 28;

export interface DiagramPoint {
  x: number;
  y: number;
}

export interface BoxLine {
  text: string;
  mark: '' | 'PK' | 'FK' | 'PK FK';
  isRest?: boolean;
}

export interface TableBox extends DiagramPoint {
  table: TableOutline;
  title: string;
  count: string;
  width: number;
  height: number;
  lines: BoxLine[];
}

/** The points from the foreign key to the key that it references. Both end segments are horizontal. */
export interface Wire {
  relation: RelationOutline;
  points: DiagramPoint[];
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
    title.length * 1.1 + count.length * 0.85 + 1.5,
    ...lines.map(({ text, mark }) => text.length * 0.95 + mark.length + 1),
  ];
  const width = Math.round(Math.max(...widths) * CHARACTER) + 20;
  return { table, title, count, columns, lines, x: 0, y: 0, width, height: HEADER + lines.length * LINE + 8 };
}

interface Ends {
  relation: RelationOutline;
  from: number;
  to: number;
}

/**
 * For each table, a number that grows from left to right. The table with the most links comes first, and the others
 * by how far they are from it. Where there is room, its neighbours are shared between its two sides.
 */
function sweep(count: number, ends: Ends[], isWide: boolean): number[] {
  const neighbours = Array.from({ length: count }, () => new Set<number>());
  for (const { from, to } of ends.filter((each) => each.from !== each.to)) {
    neighbours[from].add(to);
    neighbours[to].add(from);
  }
  const order = new Array<number>(count);
  for (const hub of [...order.keys()].sort((a, b) => neighbours[b].size - neighbours[a].size)) {
    if (order[hub] !== undefined) continue;
    order[hub] = 0;
    const queue = [hub];
    for (const table of queue) {
      [...neighbours[table]].forEach((next, i, all) => {
        if (order[next] !== undefined) return;
        const goesLeft = table === hub ? isWide && all.length > 3 && i >= all.length / 2 : order[table] < 0;
        order[next] = queue.push(next) * (goesLeft ? -1 : 1);
      });
    }
  }
  return order;
}

export function layOutDiagram({ tables, relations }: Overview, showsAll: boolean, isWide: boolean): Drawing {
  const boxes = tables.map((table) => boxOf(table, relations, showsAll));
  const indexes = new Map(tables.map((table, i) => [table.name, i]));
  const ends = relations.flatMap((relation): Ends[] => {
    const [from, to] = [indexes.get(relation.table), indexes.get(relation.references)];
    return from === undefined || to === undefined ? [] : [{ relation, from, to }];
  });
  const order = sweep(boxes.length, ends, isWide);
  const edgeOf = ({ from, to }: Ends): [string, string] =>
    order[from] < order[to] ? [`t${from}`, `t${to}`] : [`t${to}`, `t${from}`];

  const spacing = { nodesep: 14, edgesep: 10, ranksep: isWide ? 84 : 56, marginx: MARGIN, marginy: MARGIN };
  const graph = new Graph().setGraph({ rankdir: 'LR', ...spacing, ...(!isWide && { align: 'UL' }) });
  boxes.forEach(({ width, height }, i) => graph.setNode(`t${i}`, { width, height }));
  for (const each of ends.toReversed()) if (each.from !== each.to) graph.setEdge(...edgeOf(each), {});
  layout(graph);
  // The tables of one column are as wide as the widest, so that no wire has to cross a neighbour.
  const centres = boxes.map((_, i) => graph.node(`t${i}`) as DiagramPoint);
  const widths = new Map<number, number>();
  centres.forEach(({ x }, i) => widths.set(x, Math.max(widths.get(x) ?? 0, boxes[i].width)));
  boxes.forEach((box, i) => {
    const width = widths.get(centres[i].x) as number;
    Object.assign(box, {
      width,
      x: Math.round(centres[i].x - width / 2),
      y: Math.round(centres[i].y - box.height / 2),
    });
  });

  const wires = ends.map((each): Wire => {
    const { relation, from, to } = each;
    const [child, parent] = [boxes[from], boxes[to]];
    const end = (box: typeof child, column: string, side: number): DiagramPoint => {
      const line = box.columns.indexOf(column);
      return {
        x: box.x + (side > 0 ? box.width : 0),
        y: box.y + (line < 0 ? HEADER / 2 : HEADER + 4 + (line + 0.5) * LINE),
      };
    };
    const way = child.x > parent.x ? -1 : 1;
    const sides: Wire['sides'] = from === to ? [1, 1] : [way, -way];
    const bends = from === to ? [] : (graph.edge(...edgeOf(each)) as { points: DiagramPoint[] }).points.slice(1, -1);
    // Of the bends in a long wire, only those that take it through a column of tables are kept.
    const passes = (way > 0 ? bends : bends.toReversed()).flatMap(({ x, y }) => {
      const width = widths.get(x);
      return width === undefined ? [] : [-way, way].map((side) => ({ x: x + (side * width) / 2, y }));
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
