import type { ReactNode } from 'react';
import { useRun } from '../engine/run-state.ts';
import { withFix, type NodeFix } from '../graph/index.ts';
import { editGraph } from '../project/store.ts';
import { Button } from '../ui/index.ts';
import styles from './problems.module.css';

/** A button for each fix, followed by any other actions. */
export function FixButtons({ fixes, children }: { fixes: readonly NodeFix[]; children?: ReactNode }): ReactNode {
  // A fix from before the last edit would write over that edit.
  const isCurrent = useRun(({ status }) => status === 'done');
  return (
    <div className={styles.actions}>
      {fixes.map((fix) => (
        <Button
          key={fix.label}
          size="small"
          isDisabled={!isCurrent}
          onPress={() => editGraph((graph) => withFix(graph, fix))}
        >
          {fix.label}
        </Button>
      ))}
      {children}
    </div>
  );
}
