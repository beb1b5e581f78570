import { ChevronDown, ChevronRight, Table2 } from 'lucide-react';
import { useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { Dialog } from 'react-aria-components';
import { writeDraggedField } from '../pickers/field-drag.ts';
import { classes, Floating, TextField, TypeBadge } from '../ui/index.ts';
import styles from './DataPanel.module.css';
import { FieldDetails, Sparkline } from './Distribution.tsx';
import { fieldLines, type FieldLine, type ListedField } from './field-lines.ts';

const SEARCH_FROM = 16;
const MAX_LINES = 200;

interface FieldTreeProps {
  input: string;
  fields: readonly ListedField[];
  /** Whether the topmost fields are the tables of a database. */
  areTables: boolean;
}

/** An input's fields. A press opens a field's details, or the fields inside it. */
export function FieldTree({ input, fields, areTables }: FieldTreeProps): ReactNode {
  const [opened, setOpened] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [search, setSearch] = useState('');
  const [focusedKey, setFocusedKey] = useState<string>();
  const [detailedKey, setDetailedKey] = useState<string>();
  const anchor = useRef<Element>(null);
  const lines = useMemo(() => fieldLines(fields, opened, search), [fields, opened, search]);
  const shown = lines.slice(0, MAX_LINES);
  const tabStop = shown.find(({ key }) => key === focusedKey) ?? shown[0];
  const detailed = shown.find(({ key }) => key === detailedKey);

  const setOpen = (key: string, isOpen: boolean): void => setOpened(new Map(opened).set(key, isOpen));
  const press = ({ key, isOpen }: FieldLine, element: Element): void => {
    if (isOpen !== undefined) return setOpen(key, !isOpen);
    anchor.current = element;
    setDetailedKey(key);
  };
  const onKeyDown = (event: KeyboardEvent, line: FieldLine): void => {
    const { key, currentTarget: row } = event;
    const goTo = (element: Element | null | undefined): void => (element as HTMLElement | null)?.focus();
    if (key === 'ArrowDown') goTo(row.nextElementSibling);
    else if (key === 'ArrowUp') goTo(row.previousElementSibling);
    else if (key === 'Home') goTo(row.parentElement?.firstElementChild);
    else if (key === 'End') goTo(row.parentElement?.lastElementChild);
    else if (key === 'ArrowRight' || key === 'ArrowLeft') setOpen(line.key, key === 'ArrowRight');
    else if (key === 'Enter' || key === ' ') press(line, row);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <>
      {(search || lines.length >= SEARCH_FROM) && (
        <TextField
          label={`Find a field of ${input}`}
          hideLabel
          size="small"
          placeholder="Find a field…"
          value={search}
          onChange={setSearch}
          className={styles.search}
        />
      )}
      {shown.length > 0 && (
        <div role="tree" aria-label={`Fields of ${input}`}>
          {shown.map((line) => {
            const { key, path, field, isOpen } = line;
            const Chevron = isOpen ? ChevronDown : ChevronRight;
            return (
              <div
                key={key}
                role="treeitem"
                aria-label={field.name}
                aria-level={path.length}
                aria-expanded={isOpen}
                tabIndex={line === tabStop ? 0 : -1}
                draggable
                className={classes(styles.field, 'nokey')}
                style={{ paddingLeft: 6 + Math.min(path.length - 1, 6) * 14 }}
                onDragStart={(event) => writeDraggedField(event, { input, path, type: field.type })}
                onFocus={() => setFocusedKey(key)}
                onClick={({ currentTarget }) => press(line, currentTarget)}
                onKeyDown={(event) => onKeyDown(event, line)}
              >
                {areTables && path.length === 1 ? (
                  <Table2 size={15} aria-hidden className={styles.table} />
                ) : (
                  <TypeBadge type={field.type} />
                )}
                <span className={styles.name} title={field.name}>
                  {field.name}
                </span>
                {isOpen === undefined ? <Sparkline field={field} /> : <Chevron size={13} aria-hidden />}
              </div>
            );
          })}
        </div>
      )}
      {search && !lines.length && <p className={styles.remark}>No field matches.</p>}
      {lines.length > MAX_LINES && (
        <p className={styles.remark}>{(lines.length - MAX_LINES).toLocaleString('en')} more. Find them by name.</p>
      )}
      {detailed && (
        <Floating
          isOpen
          triggerRef={anchor}
          placement="right top"
          offset={12}
          onOpenChange={() => setDetailedKey(undefined)}
        >
          <Dialog aria-label={`About ${detailed.field.name}`} className={styles.details}>
            <FieldDetails field={detailed.field} />
          </Dialog>
        </Floating>
      )}
    </>
  );
}
