import { Handle, Position, useNodeId } from '@xyflow/react';
import type { ReactNode } from 'react';
import { classes } from '../../ui/index.ts';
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
      {label !== undefined && <div className={styles.label}>{label}</div>}
      <div className={styles.controls}>{children}</div>
      {port !== undefined && <SidePort port={port} label={portLabel ?? port} />}
    </div>
  );
}

function SidePort({ port, label }: { port: string; label: string }): ReactNode {
  return useNodeId() && <Handle type="source" position={Position.Right} id={`side:${port}`} title={label} />;
}

/** A quiet line of text in a node. */
export function Remark({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.remark}>{children}</div>;
}
