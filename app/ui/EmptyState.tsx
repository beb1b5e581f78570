import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import styles from './messages.module.css';

interface EmptyStateProps {
  icon?: LucideIcon;
  title: string;
  action?: ReactNode;
  /** What to do next. */
  children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, action, children }: EmptyStateProps): ReactNode {
  return (
    <div className={styles.empty}>
      {Icon && <Icon size={26} strokeWidth={1.5} aria-hidden />}
      <strong>{title}</strong>
      {children && <div>{children}</div>}
      {action && <div className={styles.emptyAction}>{action}</div>}
    </div>
  );
}
