import type { ReactNode } from 'react';
import type { Handle } from '../../../workers/web/protocol.ts';
import { Notice } from '../../ui/index.ts';
import { ReportGrid } from './ReportGrid.tsx';
import { AS_IT_IS, useReport } from './use-report.ts';

/** Any value that the worker holds, as a grid or an outline, with its figures as they are. */
export function ValueGrid({ handle, label }: { handle: Handle; label: string }): ReactNode {
  const { report, problems, toggle } = useReport(handle, AS_IT_IS);
  if (problems) return <Notice tone="error">{problems[0].message}</Notice>;
  return report && <ReportGrid report={report} toggle={toggle} label={label} />;
}
