import type { ReactNode } from 'react';
import styles from './messages.module.css';

/** Appears only after a moment, so that a short wait does not flicker. */
export function Waiting({ children }: { children: ReactNode }): ReactNode {
  return (
    <div role="status" className={styles.waiting}>
      <span className={styles.spinner} />
      {children}
    </div>
  );
}
