import { Check, Minus } from 'lucide-react';
import type { ReactNode } from 'react';
import { CheckboxButton, CheckboxField, Text, type CheckboxFieldProps } from 'react-aria-components';
import { classes } from './classes.ts';
import styles from './fields.module.css';

interface CheckboxProps extends Omit<CheckboxFieldProps, 'children' | 'className'> {
  help?: string;
  className?: string;
  children?: ReactNode;
}

export function Checkbox({ help, className, children, ...rest }: CheckboxProps): ReactNode {
  const Mark = rest.isIndeterminate ? Minus : Check;
  return (
    <CheckboxField {...rest} className={classes(styles.field, 'nodrag', className)}>
      <CheckboxButton className={styles.checkbox}>
        <span className={styles.tick}>
          <Mark size={11} strokeWidth={3} aria-hidden />
        </span>
        {children}
      </CheckboxButton>
      {help && (
        <Text slot="description" className={styles.help}>
          {help}
        </Text>
      )}
    </CheckboxField>
  );
}
