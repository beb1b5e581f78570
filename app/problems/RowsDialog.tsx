import type { ReactNode } from 'react';
import { counted } from '../../workers/core/descriptions.ts';
import type { Handle } from '../../workers/web/protocol.ts';
import { ReportGrid } from '../grid/ReportGrid.tsx';
import { AS_IT_IS, useReport } from '../grid/use-report.ts';
import { Button, Dialog, Notice } from '../ui/index.ts';
import styles from './RowsDialog.module.css';

interface RowsDialogProps {
  label: string;
  rows: { handle: Handle; shown: number; count: number };
  onClose(): void;
  /** What is said about them. */
  children: ReactNode;
}

function Rows({ label, handle }: { label: string; handle: Handle }): ReactNode {
  const { report, problems, toggle } = useReport(handle, AS_IT_IS, { depth: 0 });
  if (problems) return <Notice tone="error">{problems[0].message}</Notice>;
  // They are numbered within this list, which "row" would not suggest.
  const places = { title: '#', characters: '1,000'.length };
  return report && <ReportGrid label={label} report={report} toggle={toggle} places={places} />;
}

/** The rows that a message or a count is about. */
export function RowsDialog({ label, rows: { handle, shown, count }, onClose, children }: RowsDialogProps): ReactNode {
  return (
    <Dialog
      title={`${shown < count ? `The first ${shown.toLocaleString('en')} of ` : ''}${counted(count, 'row')}`}
      width={1040}
      onClose={onClose}
      footer={<Button onPress={onClose}>Done</Button>}
    >
      {children}
      <div className={styles.rows}>
        <Rows label={label} handle={handle} />
      </div>
    </Dialog>
  );
}
