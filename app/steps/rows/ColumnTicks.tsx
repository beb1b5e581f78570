import { useState, type ReactNode } from 'react';
import type { Field } from '../../../workers/web/protocol.ts';
import { Button, Checkbox, ChoiceButton, Popover, TextField, TypeBadge } from '../../ui/index.ts';
import { namesOf } from './column-names.ts';
import styles from './columns.module.css';

const FEW = 10;
/** A file with a thousand columns would take seconds to list. */
const MOST_SHOWN = 100;

interface ColumnListProps {
  names: readonly string[];
  /** Ticks or unticks all that the search has found. */
  onTickAll(names: string[], isTicked: boolean): void;
  children(name: string): ReactNode;
}

/** A row for each column, with All and None, and a search where there are many. */
export function ColumnList({ names, onTickAll, children }: ColumnListProps): ReactNode {
  const [search, setSearch] = useState('');
  const found = names.filter((name) => name.toLowerCase().includes(search.trim().toLowerCase()));
  return (
    <>
      <div className={styles.tools}>
        {(names.length > FEW || search) && (
          <TextField
            label="Find a column"
            hideLabel
            size="small"
            placeholder="Find…"
            value={search}
            onChange={setSearch}
          />
        )}
        <Button variant="quiet" size="small" onPress={() => onTickAll(found, true)}>
          All
        </Button>
        <Button variant="quiet" size="small" onPress={() => onTickAll(found, false)}>
          None
        </Button>
      </div>
      <div className={`${styles.list} ${found.length > FEW ? 'nowheel' : ''}`}>
        {found.slice(0, MOST_SHOWN).map(children)}
        {found.length > MOST_SHOWN && (
          <p>{(found.length - MOST_SHOWN).toLocaleString('en')} more. Type to find them.</p>
        )}
        {!found.length && <p>{names.length ? 'No column has that name.' : 'No columns arrive here yet.'}</p>}
      </div>
    </>
  );
}

interface ColumnTicksProps {
  label: string;
  /** What the button says. */
  text: string;
  fields: readonly Field[];
  ticked: readonly string[];
  onChange(ticked: string[]): void;
}

/** A button that opens a list of columns to tick. One that is ticked and no longer arrives stays, to be unticked. */
export function ColumnTicks({ label, text, fields, ticked, onChange }: ColumnTicksProps): ReactNode {
  const names = [...new Set([...namesOf(fields), ...ticked])];
  const tick = (some: string[], isOn: boolean): void =>
    onChange(
      isOn
        ? names.filter((name) => ticked.includes(name) || some.includes(name))
        : ticked.filter((name) => !some.includes(name)),
    );
  const trigger = <ChoiceButton aria-label={`${label}: ${text}`}>{text}</ChoiceButton>;
  return (
    <Popover trigger={trigger} label={label} placement="right top" className={styles.ticks}>
      <ColumnList names={names} onTickAll={tick}>
        {(name) => {
          const type = fields.find((field) => field.name === name)?.type;
          return (
            <div key={name} className={styles.column}>
              <Checkbox isSelected={ticked.includes(name)} onChange={(isOn) => tick([name], isOn)}>
                {name}
              </Checkbox>
              {type ? <TypeBadge type={type} /> : <small>missing</small>}
            </div>
          );
        }}
      </ColumnList>
    </Popover>
  );
}
