import type { ReactNode } from 'react';
import type { ReportPreview } from '../../workers/web/services/trials.ts';
import { ReportGrid } from '../grid/ReportGrid.tsx';
import styles from './dialogs.module.css';

const keys = new WeakMap<ReportPreview, string>();
let made = 0;

/** The first rows of the report that a dialog would make; with none, what to do to get some. */
export function TrialPreview({ preview, children }: { preview?: ReportPreview; children: ReactNode }): ReactNode {
  if (!preview) return <div className={styles.trial}>{children}</div>;
  const { layout, rows } = preview;
  const dataKey = keys.get(preview) ?? String(++made);
  keys.set(preview, dataKey);
  const fetchRows = async (from: number, to: number): Promise<typeof rows> => rows.slice(from, to);
  return (
    <div className={styles.trial}>
      <ReportGrid label="The start of the result" report={{ ...layout, dataKey, rowCount: rows.length, fetchRows }} />
    </div>
  );
}
