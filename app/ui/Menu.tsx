import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  Menu as AriaMenu,
  MenuItem as AriaMenuItem,
  MenuSection as AriaMenuSection,
  Header,
  MenuTrigger,
  Separator,
  Text,
  type MenuItemProps as AriaMenuItemProps,
  type PopoverProps,
} from 'react-aria-components';
import { classes } from './classes.ts';
import styles from './lists.module.css';
import { Floating } from './Popover.tsx';

interface MenuProps {
  /** A Button, which also names the menu. */
  trigger: ReactNode;
  placement?: PopoverProps['placement'];
  children: ReactNode;
}

export function Menu({ trigger, placement = 'bottom start', children }: MenuProps): ReactNode {
  return (
    <MenuTrigger>
      {trigger}
      <Floating placement={placement}>
        <AriaMenu className={styles.list}>{children}</AriaMenu>
      </Floating>
    </MenuTrigger>
  );
}

interface MenuItemProps extends Pick<AriaMenuItemProps, 'id' | 'onAction' | 'isDisabled'> {
  icon?: LucideIcon;
  /** At the right: a shortcut, an extension. */
  note?: string;
  /** A second line. */
  description?: string;
  isDanger?: boolean;
  children: string;
}

export function MenuItem({ icon: Icon, note, description, isDanger, children, ...rest }: MenuItemProps): ReactNode {
  return (
    <AriaMenuItem {...rest} textValue={children} className={classes(styles.item, isDanger && styles.danger)}>
      {Icon && <Icon size={14} aria-hidden />}
      <ItemText label={children} description={description} note={note} />
    </AriaMenuItem>
  );
}

export function ItemText({
  label,
  description,
  note,
}: {
  label: string;
  description?: string;
  note?: string;
}): ReactNode {
  return (
    <>
      <span className={styles.text}>
        <Text slot="label">{label}</Text>
        {description && <Text slot="description">{description}</Text>}
      </span>
      {note && <span className={styles.note}>{note}</span>}
    </>
  );
}

export function MenuSection({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <AriaMenuSection>
      <Header className={styles.heading}>{title}</Header>
      {children}
    </AriaMenuSection>
  );
}

export function MenuSeparator(): ReactNode {
  return <Separator className={styles.separator} />;
}
