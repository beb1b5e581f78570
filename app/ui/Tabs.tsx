import type { ReactNode } from 'react';
import { Tabs as AriaTabs, Tab, TabList, TabPanel } from 'react-aria-components';
import { classes } from './classes.ts';
import styles from './Tabs.module.css';

interface TabsProps<Id extends string> {
  label: string;
  /** `atEnd` pushes a tab, and those after it, to the right. */
  tabs: readonly { id: Id; title: ReactNode; atEnd?: boolean }[];
  value: Id;
  onChange: (id: Id) => void;
  className?: string;
  /** The chosen tab's content. It gets a column that fills the height left. */
  children: ReactNode;
}

export function Tabs<Id extends string>({
  label,
  tabs,
  value,
  onChange,
  className,
  children,
}: TabsProps<Id>): ReactNode {
  return (
    <AriaTabs
      selectedKey={value}
      onSelectionChange={(id) => onChange(id as Id)}
      className={classes(styles.tabs, className)}
    >
      <TabList aria-label={label} className={styles.list}>
        {tabs.map(({ id, title, atEnd }) => (
          <Tab key={id} id={id} className={classes(styles.tab, atEnd && styles.atEnd)}>
            {title}
          </Tab>
        ))}
      </TabList>
      <TabPanel key={value} id={value} className={styles.panel}>
        {children}
      </TabPanel>
    </AriaTabs>
  );
}
