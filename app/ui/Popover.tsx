import type { ReactNode } from 'react';
import {
  Popover as AriaPopover,
  Dialog,
  DialogTrigger,
  type PopoverProps as AriaPopoverProps,
} from 'react-aria-components';
import { classes } from './classes.ts';
import styles from './overlays.module.css';

/** The floating panel of every popover, menu and picker. `nokey` hides its key events from the canvas. */
export function Floating({ className, ...rest }: AriaPopoverProps & { className?: string }): ReactNode {
  return (
    <AriaPopover
      offset={4}
      placement="bottom start"
      {...rest}
      className={classes(styles.floating, 'nokey', className)}
    />
  );
}

interface PopoverProps {
  /** A Button. */
  trigger: ReactNode;
  label: string;
  placement?: AriaPopoverProps['placement'];
  isOpen?: boolean;
  onOpenChange?: (isOpen: boolean) => void;
  className?: string;
  children: ReactNode | ((close: () => void) => ReactNode);
}

export function Popover({
  trigger,
  label,
  placement = 'bottom start',
  className,
  children,
  ...state
}: PopoverProps): ReactNode {
  return (
    <DialogTrigger {...state}>
      {trigger}
      <Floating placement={placement}>
        <Dialog aria-label={label} className={classes(styles.popover, className)}>
          {({ close }) => (typeof children === 'function' ? children(close) : children)}
        </Dialog>
      </Floating>
    </DialogTrigger>
  );
}
