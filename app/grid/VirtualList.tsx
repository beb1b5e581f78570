import type { ReactNode } from 'react';
import { classes, Notice } from '../ui/index.ts';
import styles from './Grid.module.css';
import { usePagedView, type PagedProps } from './use-paged-view.ts';

interface VirtualListProps<Row> extends PagedProps<Row> {
  rowHeight: number;
  /** How many rows to fetch at once. */
  pageSize?: number;
  className?: string;
  renderRow: (row: Row, index: number) => ReactNode;
}

/** A list of any length, of which only the rows in view are fetched and drawn. */
export function VirtualList<Row>(props: VirtualListProps<Row>): ReactNode {
  const { shown, viewport, pages, indexes } = usePagedView<Row, VirtualListProps<Row>>(props, props);
  return (
    <>
      {pages.error && <Notice tone="error">{pages.error}</Notice>}
      <div
        ref={viewport.scroller}
        role="group"
        aria-label={props.label}
        tabIndex={0}
        className={classes(styles.scroller, 'nokey', props.className)}
      >
        <div role="list" className={styles.body} style={{ height: viewport.bodyHeight }}>
          {indexes.map((index) => {
            const row = pages.rowAt(index);
            return (
              row !== undefined && (
                <div
                  key={index}
                  role="listitem"
                  aria-posinset={index + 1}
                  aria-setsize={shown.rowCount}
                  className={styles.item}
                  style={{ top: viewport.topOf(index), height: props.rowHeight }}
                >
                  {shown.renderRow(row, index)}
                </div>
              )
            );
          })}
        </div>
      </div>
    </>
  );
}
