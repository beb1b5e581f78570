import type { ReactNode } from 'react';
import { useRun } from '../engine/run-state.ts';
import { FixButtons } from '../problems/FixButtons.tsx';
import { RowsDialog } from '../problems/RowsDialog.tsx';
import { SEVERITIES } from '../problems/severity.ts';
import { showRowsOf, useShownRows } from '../problems/shown-rows.ts';
import { Notice } from '../ui/index.ts';

/** The rows that a note is about. It closes when the note is gone, as after a fix. */
export function ProblemRows(): ReactNode {
  const asked = useShownRows(({ problem }) => problem);
  const problem = useRun(({ problems }) => problems.find((each) => each === asked));
  if (!problem?.shownRows) return null;
  return (
    <RowsDialog label="Rows of the note" rows={problem.shownRows} onClose={() => showRowsOf(undefined)}>
      <Notice tone={SEVERITIES[problem.severity].tone}>
        {problem.message}
        <FixButtons fixes={problem.nodeFixes} />
      </Notice>
    </RowsDialog>
  );
}
