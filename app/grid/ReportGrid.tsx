import { useMemo, type ReactNode } from 'react';
import type { Address, ColumnLayout, ReportLayout, ReportRow } from '../../workers/core/descriptions.ts';
import { isOpenIn, ExpandToggle } from './ExpandToggle.tsx';
import { columnWidth, Grid, type GridColumn, type GridProps, type RowSource } from './index.ts';
import styles from './ReportGrid.module.css';

/** `place` is shown in the first column instead of the row's number. */
export type PlacedRow = ReportRow & { place?: string };

interface ReportGridProps extends Pick<
  GridProps<PlacedRow>,
  'label' | 'subject' | 'marked' | 'startsAtEnd' | 'className'
> {
  report: ReportLayout & RowSource<PlacedRow>;
  /** Without it, groups cannot be opened or closed. */
  toggle?: (address: Address) => void;
  /** A first column that says where each row is from. A flat list has its row numbers there by default. */
  places?: { title: string; characters: number };
  /** The keys of columns to pick out, and of those to put first. */
  stressed?: readonly string[];
  first?: readonly string[];
  header?: (column: ColumnLayout) => ReactNode;
  /** `column` is the index in the report's columns, and absent for the row as a whole. */
  onPick?: (row: PlacedRow, column: number | undefined, cell: { row: number; column: number }) => void;
}

/** Text may be cut to this width to spare the user a sideways scroll. Figures are never cut. */
const NARROWEST_TEXT = 120;

function valueColumn(column: ColumnLayout, header: ReactNode): GridColumn {
  const { title, group, numeric, characters } = column;
  const width = columnWidth(Math.max(characters, Math.min(title.length * 0.82 + (header ? 1 : 0), 22)));
  const minWidth = numeric ? width : Math.min(width, NARROWEST_TEXT);
  return { title, group, header, width, minWidth, align: numeric ? 'end' : undefined };
}

/** A report's rows, as an outline or as a flat grid. */
export function ReportGrid(props: ReportGridProps): ReactNode {
  const { report, toggle, places, stressed, first, header, onPick, ...grid } = props;
  const { isFlat, labelTitle, labelCharacters, columns, rowCount } = report;
  const order = useMemo(() => {
    const rank = (index: number): number => Number(!first?.includes(columns[index].key));
    return [...columns.keys()].sort((a, b) => rank(a) - rank(b));
  }, [columns, first]);

  const leading: GridColumn[] = [];
  // In a cross table it is the first column, and not a row's number, that should stay in view.
  const isNumbered = isFlat && !columns.some(({ isPivoted }) => isPivoted);
  const numbers =
    places ?? (isNumbered ? { title: 'row', characters: rowCount.toLocaleString('en').length } : undefined);
  if (numbers) {
    leading.push({ title: numbers.title, width: columnWidth(numbers.characters), align: 'end', isFixed: true });
  }
  if (!isFlat) {
    const width = columnWidth(Math.max(labelCharacters + 2, Math.min(labelTitle.length, 24)));
    const empty = labelTitle ? undefined : <span aria-hidden />;
    leading.push({ title: labelTitle || 'Label', header: empty, width, minWidth: Math.min(width, 160) });
  }
  const all = [...leading, ...order.map((index) => valueColumn(columns[index], header?.(columns[index])))];
  all[0].isPinned = true;

  const renderCell = (row: PlacedRow, column: number): ReactNode => {
    const depth = row.address.length - 1;
    if (column >= leading.length) {
      const index = order[column - leading.length];
      const text = row.cells[index] || null;
      if (text && columns[index].isTotal) return <strong className={styles.total}>{text}</strong>;
      return text && stressed?.includes(columns[index].key) ? (
        <strong className={styles.stressed}>{text}</strong>
      ) : (
        text
      );
    }
    if (numbers && column === 0) {
      return !depth && <span className={styles.muted}>{row.place ?? (row.address[0] + 1).toLocaleString('en')}</span>;
    }
    return (
      <>
        {report.depth > 1 && (
          <ExpandToggle depth={depth} isOpen={toggle && isOpenIn(row.state)} onToggle={() => toggle?.(row.address)} />
        )}
        {row.label}
      </>
    );
  };

  const activate = (row: PlacedRow, column: number, index: number): void => {
    const picked = column < leading.length ? undefined : order[column - leading.length];
    if (picked === undefined || row.cells[picked] !== null) onPick?.(row, picked, { row: index, column });
  };
  const nesting = {
    of: ({ address, state }: PlacedRow) => ({ depth: address.length - 1, isOpen: isOpenIn(state) }),
    toggle: ({ address }: PlacedRow) => toggle?.(address),
  };
  return (
    <Grid
      {...grid}
      rowCount={rowCount}
      dataKey={report.dataKey}
      fetchRows={report.fetchRows}
      columns={all}
      renderCell={renderCell}
      onActivate={onPick && activate}
      nesting={isFlat ? undefined : nesting}
    />
  );
}
