import type { ReactNode } from 'react';
import { classes } from '../../ui/index.ts';
import { OutPort } from './ports.tsx';
import styles from './rows.module.css';

interface RowProps {
  /** At the left. */
  label?: ReactNode;
  /** Puts a side port of this name on the node's right edge. */
  port?: string;
  /** What the port is, for screen readers: "each group". */
  portLabel?: string;
  className?: string;
  /** At the right. */
  children?: ReactNode;
}

export function Row({ label, port, portLabel, className, children }: RowProps): ReactNode {
  return (
    <div className={classes(styles.row, className)}>
      {label !== undefined && (
        <div className={classes(styles.label, typeof label === 'string' && styles.word)}>{label}</div>
      )}
      <div className={styles.controls}>{children}</div>
      {port !== undefined && <OutPort port={port} label={portLabel ?? port} />}
    </div>
  );
}

/** A line of muted text in a node. */
export function Remark({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.remark}>{children}</div>;
}
