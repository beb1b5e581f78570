import { useRef, useState, type ReactNode } from 'react';
import type { PivotField } from '../../../../workers/core/descriptions.ts';
import { findNode, isStepOrPart } from '../../../graph/index.ts';
import { valuesOrCount, wellsOf, type Wells } from '../../../graph/pivot-codec.ts';
import { currentGraph, editGraph } from '../../../project/store.ts';
import type { ViewProps } from '../../view.ts';
import { editWells, type WellsEdit } from './graph-edits.ts';
import { COLUMNS_KEPT, countColumns, MANY_COLUMNS, WideDialog } from './wide-columns.tsx';

export type Edit = (edit: WellsEdit, merge?: string) => Promise<void>;

const shapeOf = (columns: readonly PivotField[]): string => JSON.stringify(columns.map(({ expr, top }) => [expr, top]));

function withLargestColumns(wells: Wells): Wells {
  const [{ expr: sortBy }] = valuesOrCount(wells.values);
  const cut = (field: PivotField): PivotField =>
    field.top !== undefined && field.top <= COLUMNS_KEPT ? field : { ...field, sortBy, desc: true, top: COLUMNS_KEPT };
  return { ...wells, columns: wells.columns.map(cut) };
}

/** Edits a Pivot's wells. An edit that would give it very many columns waits for an answer to `question`. */
export function useWellsEdit({ node: { id }, arriving }: ViewProps): { edit: Edit; question: ReactNode } {
  const [waiting, setWaiting] = useState<{ edit: WellsEdit; columns: PivotField[]; count: number }>();
  // Columns are counted in the worker, and a later edit must not overtake the one that waits for that.
  const queue = useRef(Promise.resolve());
  const apply = (edit: WellsEdit, merge?: string): void =>
    editGraph((graph) => editWells(graph, id, edit), { merge: merge && `${id} ${merge}` });

  const attempt: Edit = async (edit, merge) => {
    const node = findNode(currentGraph(), id);
    if (!isStepOrPart(node)) return;
    const before = wellsOf(node.config);
    const { columns } = edit(before);
    if (arriving && shapeOf(columns) !== shapeOf(before.columns)) {
      const count = await countColumns(arriving.handle, columns);
      if (count > MANY_COLUMNS && count > (await countColumns(arriving.handle, before.columns)))
        return setWaiting({ edit, columns, count });
    }
    apply(edit, merge);
  };
  const answer = (edit: WellsEdit): void => {
    setWaiting(undefined);
    apply(edit);
  };
  const question = waiting && (
    <WideDialog
      {...waiting}
      onKeepLargest={() => answer((wells) => withLargestColumns(waiting.edit(wells)))}
      onDrawAll={() => answer(waiting.edit)}
      onClose={() => setWaiting(undefined)}
    />
  );
  const edit: Edit = (change, merge) => {
    const run = (): Promise<void> => attempt(change, merge);
    return (queue.current = queue.current.then(run, run));
  };
  return { edit, question };
}
