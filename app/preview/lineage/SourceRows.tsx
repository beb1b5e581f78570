import { ArrowDown, ArrowUpDown } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { ToggleButton } from 'react-aria-components';
import type { ColumnLayout, PartFinding, Path } from '../../../workers/core/descriptions.ts';
import type { LineageSource } from '../../../workers/web/protocol.ts';
import { engine } from '../../engine/client.ts';
import { useEngineQuery } from '../../engine/query.ts';
import { ReportGrid, type PlacedRow } from '../../grid/ReportGrid.tsx';
import { Notice } from '../../ui/index.ts';
import headings from '../values/FormatMenu.module.css';
import { AS_IT_IS, useReport } from '../../grid/use-report.ts';

/** Up to this many rows are all in view, and need no sorting. */
const FEW_ROWS = 5;

/** `4`, or `4 › lines 1`. Rows and items count from 1. */
function placeText(place: Path): string {
  const show = (part: string | number, i: number): string =>
    typeof part === 'number' ? ` ${(part + 1).toLocaleString('en')}` : i ? ` › ${part}` : part;
  return place.map(show).join('').trim() || 'all';
}

/** Where an input has several files or sheets: `march.csv › 4`. */
function placeIn(parts: readonly PartFinding[], [row, ...below]: Path): string {
  if (parts.length < 2 || typeof row !== 'number') return placeText(row === undefined ? [] : [row, ...below]);
  let [index, rest] = [0, row];
  while (index < parts.length - 1 && rest >= parts[index].rows) rest -= parts[index++].rows;
  const { file, sheet } = parts[index];
  const isOneFile = parts.every((part) => part.file === file);
  const isOneSheet = parts.filter((part) => part.file === file).length === 1;
  return [!isOneFile && file, !isOneSheet && sheet, placeText([rest, ...below])].filter(Boolean).join(' › ');
}

/** The rows of an input that are behind a figure, each with its place there. The columns that were used come first. */
export function SourceRows({
  source: { handle, count },
  fields,
  parts = [],
}: {
  source: LineageSource;
  fields: string[];
  parts?: PartFinding[];
}): ReactNode {
  const [rankBy, setRankBy] = useState<string>();
  const { report, problems, toggle } = useReport(handle, AS_IT_IS, { depth: 0, rankBy });
  const { data: last } = useEngineQuery((engine) => engine.places(handle, count - 1, count), [handle]);
  if (problems) return <Notice tone="error">{problems[0].message}</Notice>;
  if (!report || !last) return null;

  const fetchRows = async (from: number, to: number): Promise<PlacedRow[]> => {
    const rows = await report.fetchRows(from, to);
    const placed = async (row: PlacedRow): Promise<PlacedRow> => {
      const [place] = row.item === undefined ? [] : await engine().places(handle, row.item, row.item + 1);
      return { ...row, place: place && placeIn(parts, place) };
    };
    return Promise.all(rows.map(placed));
  };
  const header = ({ key, title, numeric }: ColumnLayout): ReactNode =>
    numeric && fields.includes(key) && count > FEW_ROWS ? (
      <ToggleButton
        aria-label={`Largest ${title} first`}
        isSelected={rankBy === key}
        onChange={(isOn) => setRankBy(isOn ? key : undefined)}
        className={headings.heading}
      >
        {rankBy === key ? <ArrowDown size={11} aria-hidden /> : <ArrowUpDown size={11} aria-hidden />}
        <span title="Show the largest first">{title}</span>
      </ToggleButton>
    ) : undefined;
  let end = 0;
  const widest = [last[0] ?? [], ...parts.map(({ rows }) => [(end += rows) - 1])];
  // A narrow table shows whole, and reads best in its own order.
  const first = report.columns.length > 3 ? fields : undefined;
  return (
    <ReportGrid
      label="Source rows"
      report={{ ...report, fetchRows }}
      toggle={toggle}
      places={{ title: 'row', characters: Math.max(...widest.map((place) => placeIn(parts, place).length)) }}
      stressed={fields}
      first={first}
      header={header}
    />
  );
}
