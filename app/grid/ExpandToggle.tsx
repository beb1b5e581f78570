import { ChevronDown, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import styles from './ReportGrid.module.css';

export const INDENT = 16;

interface ExpandToggleProps {
  depth: number;
  isOpen?: boolean;
  onToggle: () => void;
}

/** The indent of a line, ending in the arrow that opens and closes it. The grid's own keys do the same. */
export function ExpandToggle({ depth, isOpen, onToggle }: ExpandToggleProps): ReactNode {
  const style = { marginLeft: depth * INDENT - 6 };
  if (isOpen === undefined) return <span className={styles.toggle} style={style} />;
  const Icon = isOpen ? ChevronDown : ChevronRight;
  return (
    <button
      type="button"
      tabIndex={-1}
      aria-label={isOpen ? 'Collapse' : 'Expand'}
      className={styles.toggle}
      style={style}
      onMouseDown={(event) => event.preventDefault()}
      onClick={onToggle}
    >
      <Icon size={14} aria-hidden />
    </button>
  );
}

export function isOpenIn(state: string): boolean | undefined {
  return state === 'open' || (state === 'closed' ? false : undefined);
}
