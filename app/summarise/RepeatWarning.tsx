import type { ReactNode } from 'react';
import { counted } from '../../workers/core/descriptions.ts';
import type { Handle } from '../../workers/web/protocol.ts';
import { useEngineQuery } from '../engine/query.ts';
import type { Figure } from '../pickers/figures.ts';
import { showFieldPath } from '../pickers/terms.ts';
import { Notice } from '../ui/index.ts';
import styles from './dialogs.module.css';

/** An invoice's total, added up over the invoice's lines, looks right and is several times too large. */
export function RepeatWarning({ handle, figures }: { handle: Handle; figures: readonly Figure[] }): ReactNode {
  const linked = figures.flatMap((figure) =>
    'path' in figure && figure.path.length > 1 && figure.is !== 'min' && figure.is !== 'max' ? [figure.path] : [],
  );
  const { data } = useEngineQuery(
    ({ pickers }) => (linked.length ? pickers.firstRepeated(handle, linked) : undefined),
    [handle, JSON.stringify(linked)],
  );
  if (!data || !linked.length) return null;
  const { path, rows, records } = data;
  return (
    <Notice tone="warning" title={`${showFieldPath(path)} is counted more than once.`} className={styles.caution}>
      {counted(rows, 'row')} share {records.toLocaleString('en')} of “{path.at(-2)}”, and each row brings the figure
      again. To count each once, summarise “{path.at(-2)}” itself.
    </Notice>
  );
}
