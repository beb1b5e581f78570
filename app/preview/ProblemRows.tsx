import type { ReactNode } from 'react';
import { counted } from '../../workers/core/descriptions.ts';
import type { Handle } from '../../workers/web/protocol.ts';
import { useRun } from '../engine/run-state.ts';
import { ReportGrid } from '../grid/ReportGrid.tsx';
import { FixButtons } from '../problems/FixButtons.tsx';
import { SEVERITIES } from '../problems/severity.ts';
import { showRowsOf, useShownRows } from '../problems/shown-rows.ts';
import { Button, Dialog, Notice } from '../ui/index.ts';
import styles from './ProblemRows.module.css';
import { AS_IT_IS, useReport } from './values/use-report.ts';

function Rows({ handle }: { handle: Handle }): ReactNode {
  const { report, problems, toggle } = useReport(handle, AS_IT_IS, { depth: 0 });
  if (problems) return <Notice tone="error">{problems[0].message}</Notice>;
  // They are numbered within this list, which "row" would not suggest.
  const places = { title: '#', characters: '1,000'.length };
  return report && <ReportGrid label="Rows of the note" report={report} toggle={toggle} places={places} />;
}

/** The rows that a note is about. It closes when the note is gone, as after a fix. */
export function ProblemRows(): ReactNode {
  const asked = useShownRows(({ problem }) => problem);
  const problem = useRun(({ problems }) => problems.find((each) => each === asked));
  if (!problem?.shownRows) return null;
  const { handle, shown, count } = problem.shownRows;
  const close = (): void => showRowsOf(undefined);
  return (
    <Dialog
      title={`${shown < count ? `The first ${shown.toLocaleString('en')} of ` : ''}${counted(count, 'row')}`}
      width={1040}
      onClose={close}
      footer={<Button onPress={close}>Done</Button>}
    >
      <Notice tone={SEVERITIES[problem.severity].tone}>
        {problem.message}
        <FixButtons fixes={problem.nodeFixes} />
      </Notice>
      <div className={styles.rows}>
        <Rows handle={handle} />
      </div>
    </Dialog>
  );
}
