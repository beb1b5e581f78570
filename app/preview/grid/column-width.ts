const CHARACTER = 7.6;
const PADDING = 26;

/** The width in pixels of a column whose longest text has this many characters. */
export function columnWidth(characters: number): number {
  return Math.round(Math.min(Math.max(characters, 3), 36) * CHARACTER + PADDING);
}

/** The left edge of each column, then the right edge of the last. Room to spare is shared out. */
export function columnEdges(columns: readonly { width: number; minWidth?: number }[], room: number): number[] {
  const total = columns.reduce((sum, { width }) => sum + width, 0);
  const slack = columns.reduce((sum, { width, minWidth = width }) => sum + width - minWidth, 0);
  const edges = [0];
  for (const { width, minWidth = width } of columns) {
    const squeeze = slack && (width - minWidth) * Math.min(1, (total - room) / slack);
    edges.push(edges[edges.length - 1] + (total <= room ? (width * room) / total : width - squeeze));
  }
  return edges.map(Math.floor);
}
