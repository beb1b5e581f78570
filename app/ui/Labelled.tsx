import type { ReactNode } from 'react';
import { Label, Text } from 'react-aria-components';
import styles from './fields.module.css';

/** What all form controls take. */
export interface Labelling {
  label: string;
  /** The label is then for screen readers alone. */
  hideLabel?: boolean;
  /** A line of help below. */
  help?: string;
  size?: 'normal' | 'small';
  isDisabled?: boolean;
  className?: string;
}

export function nameOf({ label, hideLabel, isDisabled }: Labelling): { 'aria-label'?: string; isDisabled?: boolean } {
  return { 'aria-label': hideLabel ? label : undefined, isDisabled };
}

export function Labelled({ label, hideLabel, help, children }: Labelling & { children: ReactNode }): ReactNode {
  return (
    <>
      {!hideLabel && <Label className={styles.label}>{label}</Label>}
      {children}
      {help && (
        <Text slot="description" className={styles.help}>
          {help}
        </Text>
      )}
    </>
  );
}
