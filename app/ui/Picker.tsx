import { ChevronDown } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactNode } from 'react';
import {
  Autocomplete,
  Header,
  Input,
  ListBox,
  ListBoxItem,
  ListBoxSection,
  SearchField,
  useFilter,
} from 'react-aria-components';
import { Button, type ButtonProps } from './Button.tsx';
import { classes } from './classes.ts';
import styles from './lists.module.css';
import { ItemText } from './Menu.tsx';
import { Popover } from './Popover.tsx';

export interface Option<Id extends string = string> {
  id: Id;
  label: string;
  /** Before the label: a TypeBadge, an icon. */
  icon?: ReactNode;
  /** At the right. */
  note?: string;
  /** A second line. */
  description?: string;
  /** Options with the same section stand under that heading. */
  section?: string;
  /** Other words that the search finds it by. */
  keywords?: string;
  isDisabled?: boolean;
}

export function OptionItem({ option, id = option.id }: { option: Option; id?: string }): ReactNode {
  return (
    <ListBoxItem id={id} textValue={option.label} isDisabled={option.isDisabled} className={styles.item}>
      {option.icon}
      <ItemText label={option.label} description={option.description} note={option.note} />
    </ListBoxItem>
  );
}

interface PickListProps<Id extends string> {
  label: string;
  options: readonly Option<Id>[];
  value?: Id | null;
  onChange: (id: Id) => void;
  emptyText?: string;
}

/** A file with a thousand columns would take seconds to list. */
const MOST_IN_A_SECTION = 100;

/** A search box over a list: the inside of a Picker, for use in popovers of one's own. */
export function PickList<Id extends string>({
  label,
  options,
  value,
  onChange,
  emptyText = 'Nothing matches.',
}: PickListProps<Id>): ReactNode {
  const { contains } = useFilter({ sensitivity: 'base' });
  const [search, setSearch] = useState('');
  const found = [
    ...options.filter(({ label }) => contains(label, search)),
    ...options.filter(({ label, keywords }) => keywords && !contains(label, search) && contains(keywords, search)),
  ];
  const sections = [...new Set(found.map((option) => option.section))];
  const shownIn = (section?: string): Option<Id>[] =>
    found.filter((option) => option.section === section).slice(0, MOST_IN_A_SECTION);
  const shown = sections.flatMap(shownIn);
  // Indexes serve as keys, since an id may be any text, including the empty one.
  const itemsOf = (section?: string): ReactNode[] =>
    shownIn(section).map((option) => {
      const key = `#${options.indexOf(option)}`;
      return <OptionItem key={key} id={key} option={option} />;
    });
  const current = `#${options.findIndex((option) => option.id === value)}`;
  // The list marks its first option only when typing has changed it, and Enter would do nothing until then.
  const pickFirst = (event: KeyboardEvent<HTMLInputElement>): void => {
    const list = document.getElementById(event.currentTarget.getAttribute('aria-controls') ?? '');
    if (event.key !== 'Enter' || event.nativeEvent.isComposing || list?.querySelector('[data-focused]')) return;
    const matching = shown.filter(({ isDisabled }) => !isDisabled);
    const first = (!search && matching.find(({ id }) => id === value)) || matching[0];
    event.preventDefault();
    event.stopPropagation();
    if (first) onChange(first.id);
  };
  return (
    <Autocomplete inputValue={search} onInputChange={setSearch}>
      <SearchField aria-label={`Search: ${label}`} autoFocus className={styles.search}>
        <Input role="combobox" aria-expanded placeholder="Search…" onKeyDownCapture={pickFirst} />
      </SearchField>
      <ListBox
        aria-label={label}
        className={classes(styles.list, styles.scrolling)}
        selectionMode="single"
        escapeKeyBehavior="none"
        selectedKeys={[current]}
        onSelectionChange={(keys) => onChange(options[Number(String([...keys][0] ?? current).slice(1))].id)}
        renderEmptyState={() => <p className={styles.empty}>{emptyText}</p>}
      >
        {sections.flatMap((section) =>
          section === undefined ? (
            itemsOf()
          ) : (
            <ListBoxSection key={`section ${section}`}>
              <Header className={styles.heading}>{section}</Header>
              {itemsOf(section)}
            </ListBoxSection>
          ),
        )}
      </ListBox>
      {shown.length < found.length && (
        <p className={styles.empty}>{(found.length - shown.length).toLocaleString('en')} more. Type to find them.</p>
      )}
    </Autocomplete>
  );
}

/** A button that shows a choice and opens the others. */
export function ChoiceButton({ size = 'small', className, children, ...rest }: ButtonProps): ReactNode {
  return (
    <Button {...rest} size={size} className={classes(styles.choice, className)}>
      <span className={styles.chosen}>{children}</span>
      <ChevronDown size={12} aria-hidden />
    </Button>
  );
}

interface PickerProps<Id extends string> extends PickListProps<Id> {
  placeholder?: string;
  size?: ButtonProps['size'];
  className?: string;
  /** A Button to use in place of the usual one. */
  trigger?: ReactNode;
  /** What the usual button shows; by default the chosen option's label. */
  children?: ReactNode;
}

export function Picker<Id extends string>({
  placeholder = 'Choose…',
  size,
  className,
  trigger,
  children,
  onChange,
  ...list
}: PickerProps<Id>): ReactNode {
  const chosen = list.options.find((option) => option.id === list.value)?.label ?? list.value;
  const button = trigger ?? (
    <ChoiceButton size={size} className={className} aria-label={chosen ? `${list.label}: ${chosen}` : list.label}>
      {children ?? chosen ?? placeholder}
    </ChoiceButton>
  );
  return (
    <Popover trigger={button} label={list.label} className={styles.picker}>
      {(close) => (
        <PickList
          {...list}
          onChange={(id) => {
            close();
            onChange(id);
          }}
        />
      )}
    </Popover>
  );
}
