/** In pixels. Short texts may be all digits or capitals, and long ones seldom are. */
const [DIGIT, LETTER] = [8.5, 6];
const [SHORT, LONGEST] = [20, 40];
const PADDING = 26;

interface Sized {
  width: number;
  minWidth?: number;
  isFixed?: boolean;
}

/** The width in pixels of a column whose longest text has this many characters. */
export function columnWidth(characters: number): number {
  const count = Math.min(Math.max(characters, 3), LONGEST);
  return Math.ceil(Math.min(count, SHORT) * DIGIT + Math.max(count - SHORT, 0) * LETTER + PADDING);
}

/** The left edge of each column, then the right edge of the last. Room to spare is shared out. */
export function columnEdges(columns: readonly Sized[], room: number): number[] {
  const sumOf = (size: (column: Sized) => number): number => columns.reduce((sum, column) => sum + size(column), 0);
  const spare = room - sumOf(({ width }) => width);
  const give = ({ width, minWidth = width, isFixed }: Sized): number =>
    spare < 0 ? width - minWidth : isFixed ? 0 : width || 1;
  const total = sumOf(give);
  // Where squeezing cannot make them fit, it would only cut text short.
  const share = total && spare >= -total ? spare / total : 0;
  const edges = [0];
  for (const column of columns) edges.push(edges[edges.length - 1] + column.width + give(column) * share);
  return edges.map((edge) => Math.floor(edge + 1e-6));
}
