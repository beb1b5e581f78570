import type { ReactNode } from 'react';
import { Select as AriaSelect, ListBox, SelectValue } from 'react-aria-components';
import { classes } from './classes.ts';
import fields from './fields.module.css';
import { Labelled, type Labelling, nameOf } from './Labelled.tsx';
import styles from './lists.module.css';
import { ChoiceButton, OptionItem, type Option } from './Picker.tsx';
import { Floating } from './Popover.tsx';

interface SelectProps<Id extends string> extends Labelling {
  options: readonly Option<Id>[];
  value: Id | null | undefined;
  onChange: (id: Id) => void;
  placeholder?: string;
}

/** One of a few choices. For many, use Picker. */
export function Select<Id extends string>({
  options,
  value,
  onChange,
  placeholder = 'Choose…',
  ...labelling
}: SelectProps<Id>): ReactNode {
  return (
    <AriaSelect
      {...nameOf(labelling)}
      value={value ?? null}
      onChange={(id) => onChange(id as Id)}
      placeholder={placeholder}
      className={classes(fields.field, labelling.className)}
    >
      <Labelled {...labelling}>
        <ChoiceButton size={labelling.size ?? 'normal'}>
          <SelectValue>{({ selectedText }) => selectedText || placeholder}</SelectValue>
        </ChoiceButton>
      </Labelled>
      <Floating>
        <ListBox className={styles.list}>
          {options.map((option) => (
            <OptionItem key={option.id} option={option} />
          ))}
        </ListBox>
      </Floating>
    </AriaSelect>
  );
}
