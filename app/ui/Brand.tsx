import type { ReactNode } from 'react';
import styles from './badges.module.css';

export function Brand(): ReactNode {
  return (
    <span className={styles.brand}>
      <svg width="22" height="22" viewBox="0 0 24 24" aria-hidden>
        <path d="M12 2v20M7 22h10M4 11v5h16v-5M7.5 5v5h9V5" />
      </svg>
      Espalier
    </span>
  );
}
