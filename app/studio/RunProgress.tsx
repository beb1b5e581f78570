import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { ProgressBar } from 'react-aria-components';
import type { RunLoop } from '../engine/run-loop.ts';
import { isBusy, useRun, type RunState } from '../engine/run-state.ts';
import { Button, Notice } from '../ui/index.ts';
import styles from './Studio.module.css';

/** Floats over the preview while there is work, and stays hidden during the first moment of it. */
export function RunProgress({ loop }: { loop: RunLoop }): ReactNode {
  const isShown = useRun(isBusy);
  const isReading = useRun(({ status }) => status === 'loading');
  const progress = useRun((state) => state.progress);
  if (!isShown) return null;
  const label = progress?.label ?? (isReading ? 'Reading the data' : 'Working');
  const percent = progress?.total ? (100 * progress.done) / progress.total : undefined;
  return (
    <div className={styles.progress}>
      <span className={styles.doing}>{label}…</span>
      <ProgressBar aria-label={label} value={percent} isIndeterminate={percent === undefined} className={styles.track}>
        <span style={percent === undefined ? undefined : { width: `${percent}%` }} />
      </ProgressBar>
      <Button size="small" onPress={() => loop.cancel()}>
        Cancel
      </Button>
    </div>
  );
}

const STOPS: Partial<Record<RunState['status'], { title: string; text: string }>> = {
  cancelled: { title: 'Cancelled.', text: 'The preview is not up to date. Your next edit runs the steps again.' },
  crashed: {
    title: 'These steps could not be finished.',
    text: 'They may need more memory or time than the browser has. Your project is safe: undo or change the last step, or use less data.',
  },
  paused: {
    title: 'The preview is paused.',
    text: 'This project was still running when its tab last stopped, and may need too much memory. You can change it before you run it.',
  },
};

export function RunNotice({ loop }: { loop: RunLoop }): ReactNode {
  const status = useRun((state) => state.status);
  const stop = STOPS[status];
  if (!stop) return null;
  const action = (
    <Button size="small" icon={Play} onPress={() => loop.runAgain()}>
      Run again
    </Button>
  );
  return (
    <Notice
      tone={status === 'cancelled' ? 'info' : 'warning'}
      title={stop.title}
      action={action}
      className={styles.banner}
    >
      {stop.text}
    </Notice>
  );
}
