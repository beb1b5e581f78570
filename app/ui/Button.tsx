import type { LucideIcon } from 'lucide-react';
import type { ReactNode, Ref } from 'react';
import { Button as AriaButton, type ButtonProps as AriaButtonProps } from 'react-aria-components';
import styles from './Button.module.css';
import { classes } from './classes.ts';
import { Tooltip } from './Tooltip.tsx';

export interface ButtonProps extends Omit<AriaButtonProps, 'className' | 'children'> {
  variant?: 'plain' | 'primary' | 'quiet' | 'danger';
  /** `small` fits a row of a node. */
  size?: 'normal' | 'small';
  icon?: LucideIcon;
  className?: string;
  children?: ReactNode;
  ref?: Ref<HTMLButtonElement>;
}

export function Button({
  variant = 'plain',
  size = 'normal',
  icon: Icon,
  className,
  children,
  ...rest
}: ButtonProps): ReactNode {
  return (
    <AriaButton {...rest} className={classes(styles.button, styles[variant], styles[size], 'nodrag', className)}>
      {Icon && <Icon size={size === 'small' ? 13 : 15} aria-hidden />}
      {children}
    </AriaButton>
  );
}

interface IconButtonProps extends Omit<ButtonProps, 'children'> {
  icon: LucideIcon;
  /** The accessible name, which is also the tooltip. */
  label: string;
}

export function IconButton({ label, variant = 'quiet', className, ...rest }: IconButtonProps): ReactNode {
  return (
    <Tooltip text={label}>
      <Button {...rest} variant={variant} aria-label={label} className={classes(styles.square, className)} />
    </Tooltip>
  );
}
