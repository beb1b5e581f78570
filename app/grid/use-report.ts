import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Problem, ReportLayout, ReportRow, ReportSettings } from '../../workers/core/descriptions.ts';
import type { Handle } from '../../workers/web/protocol.ts';
import type { ReportView } from '../../workers/web/services/values.ts';
import { engine } from '../engine/client.ts';
import { useEngineQuery } from '../engine/query.ts';
import { useRun, type RunState } from '../engine/run-state.ts';
import { useFolding, type FoldingState } from './use-folding.ts';

/** Source data is shown digit for digit. */
export const AS_IT_IS: ReportSettings = { formats: { '*': { style: 'plain' } } };

/** A layout with the query that produced it, so that its rows are fetched with the same query. */
export interface PagedReport extends ReportLayout {
  handle: Handle;
  view: ReportView;
  dataKey: string;
  rowCount: number;
  /** The depth to which groups are open. */
  open: number;
  fetchRows(from: number, to: number): Promise<ReportRow[]>;
}

/** While the user is still editing, each result is soon replaced, and reading all of it would be wasted. */
const COMPLETE_AFTER_MILLISECONDS = 600;

const keyOf = (handle: Handle, view: ReportView): string => JSON.stringify([handle, view]);

async function fetchReport(handle: Handle, view: ReportView): Promise<PagedReport> {
  const { firstRows, ...layout } = await engine().values.report(handle, view);
  const fetchRows: PagedReport['fetchRows'] = async (from, to) =>
    to <= firstRows.length ? firstRows.slice(from, to) : engine().values.reportRows(handle, view, from, to);
  return { ...layout, handle, view, dataKey: keyOf(handle, view), fetchRows };
}

/** A large result shows at once with the columns of a sample, and again when every row has been looked at. */
export function useReport(
  handle: Handle,
  settings?: ReportSettings,
  { depth, rankBy }: Pick<ReportView, 'depth' | 'rankBy'> = {},
): FoldingState & { report?: PagedReport; problems?: Problem[] } {
  const folder = useFolding(handle, depth);
  const [completed, setCompleted] = useState<Handle>();
  const view = {
    ...folder.folding,
    rankBy,
    settings: { formats: settings?.formats },
    isComplete: completed === handle,
  };
  const dataKey = keyOf(handle, view);
  const early = useRef<{ dataKey: string; report: Promise<PagedReport> }>(undefined);
  const { data: report, problems } = useEngineQuery(
    () => (early.current?.dataKey === dataKey ? early.current.report : fetchReport(handle, view)),
    [dataKey],
  );

  // The next result is laid out in the worker while the canvas redraws, rather than after it.
  const layOutNext = useEffectEvent((now: RunState, before: RunState) => {
    const targetKey = Object.keys(before.summaries).find((name) => before.summaries[name].handle === handle);
    const next = targetKey === undefined ? undefined : now.summaries[targetKey];
    if (next?.kind !== 'value' || next.handle === handle) return;
    const nextView = { ...view, toggled: [], isComplete: false };
    early.current = { dataKey: keyOf(next.handle, nextView), report: fetchReport(next.handle, nextView) };
    early.current.report.catch(() => {});
  });
  useEffect(() => useRun.subscribe((now, before) => layOutNext(now, before)), []);

  const isSampled = report?.handle === handle && !report.isComplete;
  useEffect(() => {
    if (!isSampled) return;
    const complete = async (): Promise<void> => {
      // It fails only when the data has gone, and then another result is on its way.
      const isDone = await engine()
        .values.completeReport(handle)
        .then(
          () => true,
          () => false,
        );
      if (isDone) setCompleted(handle);
    };
    const timer = setTimeout(complete, COMPLETE_AFTER_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [handle, isSampled]);

  return { ...folder, report, problems };
}
