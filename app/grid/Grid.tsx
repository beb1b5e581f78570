import { useEffect, useEffectEvent, useId, useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import { classes, Notice } from '../ui/index.ts';
import { columnEdges } from './column-width.ts';
import styles from './Grid.module.css';
import { cellLook, GridHeader, type GridColumn } from './GridHeader.tsx';
import { movedBy, type CellPlace } from './moves.ts';
import { usePagedView, type PagedProps } from './use-paged-view.ts';

export type { GridColumn };

export const ROW_HEIGHT = 30;
const GROUPS_HEIGHT = 24;
const CELLS_A_PAGE = 6000;
const SIDE_OVERSCAN = 200;

export interface GridProps<Row> extends PagedProps<Row> {
  columns: readonly GridColumn[];
  renderCell: (row: Row, column: number, index: number) => ReactNode;
  /** A click on a cell, or Enter. */
  onActivate?: (row: Row, column: number, index: number) => void;
  /** The cell to highlight, or the row if no column is given. */
  marked?: { row: number; column?: number };
  /** Makes the grid an outline, in which rows that open and close are styled as groups. */
  nesting?: { of: (row: Row) => { depth: number; isOpen?: boolean }; toggle: (row: Row) => void; isPlain?: boolean };
  /** Scrolls to the last column, each time that the subject or the number of columns changes. */
  startsAtEnd?: boolean;
  hideHeader?: boolean;
  rowHeight?: number;
  className?: string;
}

/** A table of any size, of which only the cells in view are fetched and drawn. */
export function Grid<Row>(props: GridProps<Row>): ReactNode {
  const { rowHeight = ROW_HEIGHT } = props;
  const hasGroups = props.columns.some(({ group }) => group);
  const { shown, viewport, pages, indexes } = usePagedView<Row, GridProps<Row>>(props, {
    rowHeight,
    headerHeight: props.hideHeader ? 0 : ROW_HEIGHT + (hasGroups ? GROUPS_HEIGHT : 0),
    pageSize: Math.max(5, Math.min(100, Math.floor(CELLS_A_PAGE / props.columns.length))),
  });
  const { columns, rowCount, marked, nesting } = shown;
  const id = useId();
  const [chosen, setActive] = useState<CellPlace>({ row: 0, column: 0 });
  const active = { row: Math.min(chosen.row, rowCount - 1), column: Math.min(chosen.column, columns.length - 1) };

  const edges = useMemo(() => columnEdges(columns, viewport.width), [columns, viewport.width]);
  const [left, right] = [viewport.left - SIDE_OVERSCAN, viewport.left + viewport.width + SIDE_OVERSCAN];
  const inView = [...columns.keys()].filter((i) => columns[i].isPinned || (edges[i + 1] > left && edges[i] < right));
  const view = { columns, edges, indexes: inView };

  // A click may open a panel that covers the clicked cell.
  const keepMarkInView = useEffectEvent(() => marked && viewport.show(marked.row));
  useEffect(() => void keepMarkInView(), [viewport.rowsInView]);

  const { scroller } = viewport;
  const isMeasured = viewport.width > 0;
  const endColumn = shown.startsAtEnd ? columns.length : 0;
  useEffect(() => {
    scroller.current?.scrollTo({ left: endColumn ? scroller.current.scrollWidth : 0 });
  }, [scroller, isMeasured, endColumn, shown.subject]);

  const moveTo = (place: CellPlace, scroller: HTMLElement): void => {
    setActive(place);
    viewport.show(place.row);
    const start = edges[place.column] - (columns[0].isPinned && place.column ? edges[1] : 0);
    scroller.scrollLeft = Math.min(start, Math.max(scroller.scrollLeft, edges[place.column + 1] - viewport.width));
  };

  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    if (event.target !== event.currentTarget || !rowCount || !columns.length) return;
    const row = pages.rowAt(active.row);
    const isOpen = row === undefined || active.column ? undefined : nesting?.of(row).isOpen;
    const place = movedBy(event, active, { rowCount, columnCount: columns.length, rowsInView: viewport.rowsInView });
    if (isOpen !== undefined && event.key === (isOpen ? 'ArrowLeft' : 'ArrowRight')) nesting?.toggle(row as Row);
    else if (place) moveTo(place, event.currentTarget);
    else if (event.key !== 'Enter' && event.key !== ' ') return;
    else if (row !== undefined) shown.onActivate?.(row, active.column, active.row);
    event.preventDefault();
  };

  const drawRow = (index: number): ReactNode => {
    const row = pages.rowAt(index);
    if (row === undefined) return null;
    const { depth, isOpen } = nesting?.of(row) ?? {};
    const isMarked = marked?.row === index;
    return (
      <div
        key={index}
        role="row"
        aria-rowindex={index + (shown.hideHeader ? 1 : 2)}
        aria-level={depth === undefined ? undefined : depth + 1}
        aria-expanded={isOpen}
        data-marked={(isMarked && marked.column === undefined) || undefined}
        className={classes(styles.row, nesting?.isPlain ? styles.plain : isOpen !== undefined && styles.groupRow)}
        style={{ top: viewport.topOf(index), height: rowHeight, lineHeight: `${rowHeight - 1}px` }}
      >
        {inView.map((column) => (
          <div
            key={column}
            id={index === active.row && column === active.column ? id : undefined}
            role="gridcell"
            aria-colindex={column + 1}
            aria-selected={(isMarked && (marked.column ?? column) === column) || undefined}
            {...cellLook(view, column)}
            onClick={(event) => {
              setActive({ row: index, column });
              if (!(event.target as Element).closest('a, button')) shown.onActivate?.(row, column, index);
            }}
            onPointerEnter={({ currentTarget: cell }) => {
              cell.title = cell.scrollWidth > cell.clientWidth ? cell.innerText : '';
            }}
          >
            {shown.renderCell(row, column, index)}
          </div>
        ))}
      </div>
    );
  };

  const isActiveDrawn = indexes.includes(active.row) && inView.includes(active.column);
  return (
    <>
      {pages.error && <Notice tone="error">{pages.error}</Notice>}
      <div
        ref={viewport.scroller}
        role={nesting ? 'treegrid' : 'grid'}
        aria-label={props.label}
        aria-rowcount={rowCount + (shown.hideHeader ? 0 : 1)}
        aria-colcount={columns.length}
        aria-busy={pages.dataKey !== props.dataKey}
        aria-activedescendant={isActiveDrawn && pages.rowAt(active.row) !== undefined ? id : undefined}
        tabIndex={0}
        onKeyDown={onKeyDown}
        data-more={edges[columns.length] > viewport.left + viewport.width + 1 || undefined}
        data-scrolled={viewport.left > 0 || undefined}
        className={classes(
          styles.scroller,
          styles.grid,
          shown.onActivate && styles.clickable,
          'nokey',
          props.className,
        )}
      >
        {!shown.hideHeader && <GridHeader {...view} hasGroups={columns.some(({ group }) => group)} />}
        <div role="rowgroup" className={styles.body} style={{ height: viewport.bodyHeight, width: edges.at(-1) }}>
          {indexes.map(drawRow)}
        </div>
      </div>
    </>
  );
}
