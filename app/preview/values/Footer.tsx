import type { ReactNode } from 'react';
import { ToggleButton, ToggleButtonGroup } from 'react-aria-components';
import styles from './values.module.css';

export function Footer({ hint, children }: { hint: string; children?: ReactNode }): ReactNode {
  return (
    <div className={styles.footer}>
      <span className={styles.hint}>{hint}</span>
      {children}
    </div>
  );
}

const MOST_BUTTONS = 5;

interface LevelsProps {
  count: number;
  /** The depth to which groups are open; absent when the user has opened or closed some one by one. */
  open?: number;
  onChange: (depth: number) => void;
}

/** The numbered buttons of a spreadsheet's outline. The last opens everything. */
export function Levels({ count, open, onChange }: LevelsProps): ReactNode {
  if (count < 2) return null;
  const last = Math.min(count, MOST_BUTTONS) - 1;
  const chosen = open === undefined ? [] : open >= count - 1 ? [last] : open < last ? [open] : [];
  return (
    <ToggleButtonGroup aria-label="Levels to show" selectedKeys={chosen} className={styles.levels}>
      <span aria-hidden>Levels</span>
      {Array.from({ length: last + 1 }, (_, depth) => (
        <ToggleButton key={depth} id={depth} onPress={() => onChange(depth === last ? Number.MAX_SAFE_INTEGER : depth)}>
          {depth === last ? 'All' : depth + 1}
        </ToggleButton>
      ))}
    </ToggleButtonGroup>
  );
}
