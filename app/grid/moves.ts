export interface CellPlace {
  row: number;
  column: number;
}

interface GridSize {
  rowCount: number;
  columnCount: number;
  rowsInView: number;
}

/** Where a key moves the active cell, or undefined if it is not a navigation key. */
export function movedBy(
  { key, ctrlKey, metaKey }: Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey'>,
  { row, column }: CellPlace,
  { rowCount, columnCount, rowsInView }: GridSize,
): CellPlace | undefined {
  const isFar = ctrlKey || metaKey;
  const step = isFar ? Infinity : 1;
  const moves: Partial<Record<string, [rows: number, columns: number]>> = {
    ArrowUp: [-step, 0],
    ArrowDown: [step, 0],
    ArrowLeft: [0, -step],
    ArrowRight: [0, step],
    PageUp: [-rowsInView, 0],
    PageDown: [rowsInView, 0],
    Home: isFar ? [-Infinity, 0] : [0, -Infinity],
    End: isFar ? [Infinity, 0] : [0, Infinity],
  };
  const move = moves[key];
  const within = (index: number, count: number): number => Math.max(0, Math.min(index, count - 1));
  return move && { row: within(row + move[0], rowCount), column: within(column + move[1], columnCount) };
}
