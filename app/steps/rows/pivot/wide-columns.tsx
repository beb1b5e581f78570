import type { ReactNode } from 'react';
import { counted, type AnyStep, type PivotField } from '../../../../workers/core/descriptions.ts';
import type { Handle } from '../../../../workers/web/protocol.ts';
import { engine } from '../../../engine/client.ts';
import { valuesOrCount } from '../../../graph/pivot-codec.ts';
import { Button, Dialog } from '../../../ui/index.ts';

/** More columns than this are drawn only if the user says so. */
export const MANY_COLUMNS = 200;
export const COLUMNS_KEPT = 20;

/** How many columns these fields make of the data, after some steps. A fault is left for the run to report. */
export async function countColumns(
  handle: Handle,
  columns: readonly PivotField[],
  first: readonly AnyStep[] = [],
): Promise<number> {
  if (!columns.length) return 0;
  const rows = columns.map(({ expr, top }, index) => ({ name: String(index), expr, top }));
  const steps = [...first, { op: 'pivot', rows, values: valuesOrCount([]), layout: 'flat' }];
  return engine()
    .trials.count(handle, JSON.stringify(steps))
    .catch(() => 0);
}

export function wideWords(columns: readonly PivotField[], count: number): string {
  return `${columns.map(({ name }) => `“${name}”`).join(' and ')} would make ${counted(count, 'column')}.`;
}

interface WideDialogProps {
  columns: readonly PivotField[];
  count: number;
  onKeepLargest(): void;
  onDrawAll(): void;
  onClose(): void;
}

export function WideDialog({ columns, count, onKeepLargest, onDrawAll, onClose }: WideDialogProps): ReactNode {
  const footer = (
    <>
      <Button onPress={onClose}>Cancel</Button>
      <Button onPress={onDrawAll}>Draw them all</Button>
      <Button variant="primary" autoFocus onPress={onKeepLargest}>
        Keep the {COLUMNS_KEPT} largest
      </Button>
    </>
  );
  return (
    <Dialog title="That is a lot of columns" onClose={onClose} footer={footer}>
      <p>
        {wideWords(columns, count)} So many are slow to draw and hard to read, and fit better in Rows. If you keep only
        the largest, the totals still count every row.
      </p>
    </Dialog>
  );
}
