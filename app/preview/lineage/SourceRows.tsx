import type { ReactNode } from 'react';
import type { Path } from '../../../workers/core/data/value.ts';
import type { LineageSource } from '../../../workers/web/protocol.ts';
import { engine } from '../../engine/client.ts';
import { useEngineQuery } from '../../engine/query.ts';
import { Notice } from '../../ui/index.ts';
import { ReportGrid, type PlacedRow } from '../values/ReportGrid.tsx';
import { AS_IT_IS, useReport } from '../values/use-report.ts';

/** `4`, or `4 › lines 1`. Rows and items count from 1. */
function placeText(place: Path): string {
  const show = (part: string | number, i: number): string =>
    typeof part === 'number' ? ` ${(part + 1).toLocaleString('en')}` : i ? ` › ${part}` : part;
  return place.map(show).join('').trim() || 'all';
}

/** The rows of an input that are behind a figure, each with its place there. The columns that were used come first. */
export function SourceRows({
  source: { handle, count },
  fields,
}: {
  source: LineageSource;
  fields: string[];
}): ReactNode {
  const { report, problems, toggle } = useReport(handle, AS_IT_IS, 0);
  const { data: last } = useEngineQuery((engine) => engine.places(handle, count - 1, count), [handle]);
  if (problems) return <Notice tone="error">{problems[0].message}</Notice>;
  if (!report || !last) return null;

  const fetchRows = async (from: number, to: number): Promise<PlacedRow[]> => {
    const rows = await report.fetchRows(from, to);
    const [first, end] = [rows[0].address[0], rows[rows.length - 1].address[0] + 1];
    const places = await engine().places(handle, first, end);
    return rows.map((row) => ({ ...row, place: placeText(places[row.address[0] - first]) }));
  };
  // A narrow table shows whole, and reads best in its own order.
  const first = report.columns.length > 3 ? fields : undefined;
  return (
    <ReportGrid
      label="Source rows"
      report={{ ...report, fetchRows }}
      toggle={toggle}
      places={{ title: 'row', characters: placeText(last[0] ?? []).length }}
      stressed={fields}
      first={first}
    />
  );
}
