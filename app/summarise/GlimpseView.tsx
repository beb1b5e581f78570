import type { ReactNode } from 'react';
import type { Glimpse } from '../../workers/web/services/trials.ts';
import { ReportGrid } from '../grid/ReportGrid.tsx';
import styles from './dialogs.module.css';

const keys = new WeakMap<Glimpse, string>();
let made = 0;

/** The first rows of the report that a dialog would make; with none, what to do to get some. */
export function GlimpseView({ glimpse, children }: { glimpse?: Glimpse; children: ReactNode }): ReactNode {
  if (!glimpse) return <div className={styles.glimpse}>{children}</div>;
  const { layout, rows } = glimpse;
  const dataKey = keys.get(glimpse) ?? String(++made);
  keys.set(glimpse, dataKey);
  const fetchRows = async (from: number, to: number): Promise<typeof rows> => rows.slice(from, to);
  return (
    <div className={styles.glimpse}>
      <ReportGrid label="The start of the result" report={{ ...layout, dataKey, rowCount: rows.length, fetchRows }} />
    </div>
  );
}
