import type { CSSProperties, ReactNode } from 'react';
import { classes } from '../ui/index.ts';
import styles from './Grid.module.css';

export interface GridColumn {
  title: string;
  /** In pixels. Columns grow to fill the grid. */
  width: number;
  /** How far it may shrink before the grid scrolls sideways. */
  minWidth?: number;
  /** It does not grow. */
  isFixed?: boolean;
  align?: 'end';
  /** In place of the title. */
  header?: ReactNode;
  /** A heading over it and its neighbours. */
  group?: string;
  /** The first column alone may stay in view while the rest scroll. */
  isPinned?: boolean;
}

/** The columns in view, and where they are. */
export interface ColumnsInView {
  columns: readonly GridColumn[];
  edges: readonly number[];
  indexes: readonly number[];
}

export function cellLook(
  { columns, edges }: ColumnsInView,
  index: number,
): { className: string; style: CSSProperties } {
  const { align, isPinned } = columns[index];
  return {
    className: classes(styles.cell, align === 'end' && styles.end, isPinned && styles.pinned),
    style: { left: edges[index], width: edges[index + 1] - edges[index] },
  };
}

function GroupHeadings({ columns, edges, indexes }: ColumnsInView): ReactNode {
  const runs: { title: string; from: number; to: number }[] = [];
  for (const index of indexes) {
    const title = columns[index].group;
    const last = runs.at(-1);
    if (last && last.title === title && last.to === index) last.to++;
    else if (title) runs.push({ title, from: index, to: index + 1 });
  }
  const pinned = columns[0]?.isPinned ? edges[1] : 0;
  return (
    <div aria-hidden className={styles.groups}>
      {pinned > 0 && <div className={classes(styles.cell, styles.pinned)} style={{ left: 0, width: pinned }} />}
      {runs.map(({ title, from, to }) => (
        <div key={from} className={styles.group} style={{ left: edges[from], width: edges[to] - edges[from] }}>
          <span style={{ left: pinned + 6 }}>{title}</span>
        </div>
      ))}
    </div>
  );
}

export function GridHeader({ hasGroups, ...view }: ColumnsInView & { hasGroups: boolean }): ReactNode {
  return (
    <div role="rowgroup" className={styles.header} style={{ width: view.edges.at(-1) }}>
      {hasGroups && <GroupHeadings {...view} />}
      <div role="row" aria-rowindex={1} className={styles.titles}>
        {view.indexes.map((index) => {
          const { title, header, group } = view.columns[index];
          const name = group ? `${group} ${title}` : title;
          return (
            <div key={index} role="columnheader" aria-colindex={index + 1} aria-label={name} {...cellLook(view, index)}>
              {header ?? <span title={title}>{title}</span>}
            </div>
          );
        })}
      </div>
    </div>
  );
}
