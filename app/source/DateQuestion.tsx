import { useId, type ReactNode } from 'react';
import type { SourceNode } from '../graph/index.ts';
import { Button, classes, FieldChip } from '../ui/index.ts';
import { setOptions, useFindings } from './source-state.ts';
import styles from './source.module.css';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');

/** Asks whether the day or the month comes first, when a column's dates fit both. */
export function DateQuestion({ node, className }: { node: SourceNode; className?: string }): ReactNode {
  const id = useId();
  const column = useFindings(node)?.columns.find(({ ambiguousDate }) => ambiguousDate);
  const [date, first, second] = /(\d+)\D+(\d+)\D+\d+/.exec(column?.ambiguousDate ?? '') ?? [];
  if (!column || !date || node.options.dateOrder) return null;
  return (
    <div role="group" aria-labelledby={id} className={classes(styles.question, className)}>
      <p id={id}>
        Which day is {date} in <FieldChip>{column.name}</FieldChip>?
      </p>
      <div className={styles.answers}>
        <Button size="small" onPress={() => setOptions(node.id, { dateOrder: 'dmy' })}>
          {Number(first)} {MONTHS[Number(second) - 1]}
        </Button>
        <Button size="small" onPress={() => setOptions(node.id, { dateOrder: 'mdy' })}>
          {MONTHS[Number(first) - 1]} {Number(second)}
        </Button>
      </div>
    </div>
  );
}
