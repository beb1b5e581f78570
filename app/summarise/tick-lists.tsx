import { useState, type ReactNode } from 'react';
import { AGGREGATES, type Figure } from '../pickers/figures.ts';
import { showFieldPath, type NestedField } from '../pickers/terms.ts';
import { PERIOD_NAMES, PERIODS } from '../steps/rows/pivot/groupings.ts';
import { Checkbox, Select, TextField, TypeBadge } from '../ui/index.ts';
import styles from './dialogs.module.css';
import type { SummaryGrouping } from './summary-steps.ts';

const FIGURES = (['sum', 'avg', 'median', 'min', 'max', 'share'] as const).map((id) => ({
  id,
  label: AGGREGATES[id].label.replace(/ of$/, ''),
}));
const PERIOD_OPTIONS = [
  ...PERIOD_NAMES.map((id) => ({ id, label: PERIODS[id].label, note: PERIODS[id].example })),
  { id: 'whole', label: 'As it is' } as const,
];

/** More fields than this do not fit without scrolling. */
const FEW_FIELDS = 14;

interface SelectionProps<Item> {
  fields: NestedField[];
  ticked: readonly Item[];
  onChange: (ticked: Item[]) => void;
}

const isOf = (field: NestedField) => (item: SummaryGrouping | Figure) =>
  'path' in item && JSON.stringify(item.path) === JSON.stringify(field.path);

function Tick(props: {
  field: NestedField;
  isTicked: boolean;
  onChange: (isTicked: boolean) => void;
  children?: ReactNode;
}): ReactNode {
  const name = showFieldPath(props.field.path);
  return (
    <li>
      <Checkbox aria-label={name} isSelected={props.isTicked} onChange={props.onChange} className={styles.tick}>
        <TypeBadge type={props.field.type} />
        <span title={name} className={props.field.path.length > 1 ? styles.path : undefined}>
          <bdi>{name}</bdi>
        </span>
      </Checkbox>
      {props.children}
    </li>
  );
}

/** `inOneYear` lists the date fields that a year would not divide. */
export function Groupings({
  fields,
  ticked,
  onChange,
  inOneYear,
}: SelectionProps<SummaryGrouping> & { inOneYear: readonly string[][] }): ReactNode {
  return fields.map((field) => {
    const { path, type } = field;
    const at = ticked.findIndex(isOf(field));
    const fresh: SummaryGrouping = {
      path,
      period: type !== 'date' ? undefined : inOneYear.some((path) => isOf(field)({ path })) ? 'yearMonth' : 'year',
      isOrdered: type === 'date' || type === 'number',
    };
    return (
      <Tick
        key={JSON.stringify(path)}
        field={field}
        isTicked={at >= 0}
        onChange={(isOn) => onChange(isOn ? [...ticked, fresh] : ticked.toSpliced(at, 1))}
      >
        {at >= 0 && type === 'date' && (
          <Select
            label={`Period of ${showFieldPath(path)}`}
            hideLabel
            size="small"
            options={PERIOD_OPTIONS}
            value={ticked[at].period ?? 'whole'}
            onChange={(id) => onChange(ticked.with(at, { ...fresh, period: id === 'whole' ? undefined : id }))}
          />
        )}
        {at >= 0 && (
          <span className={styles.rank} title={`Level ${at + 1}`}>
            {at + 1}
          </span>
        )}
      </Tick>
    );
  });
}

export function Figures({ fields, ticked, onChange }: SelectionProps<Figure>): ReactNode {
  const countAt = ticked.findIndex((figure) => !('path' in figure));
  const toggle = (at: number, figure: Figure) => (isOn: boolean) =>
    onChange(isOn ? [...ticked, figure] : ticked.toSpliced(at, 1));
  return (
    <>
      <li>
        <Checkbox isSelected={countAt >= 0} onChange={toggle(countAt, { is: 'count' })} className={styles.tick}>
          Count of rows
        </Checkbox>
      </li>
      {fields.map((field) => {
        const { path } = field;
        const at = ticked.findIndex(isOf(field));
        return (
          <Tick key={JSON.stringify(path)} field={field} isTicked={at >= 0} onChange={toggle(at, { is: 'sum', path })}>
            {at >= 0 && (
              <Select
                label={`Figure for ${showFieldPath(path)}`}
                hideLabel
                size="small"
                options={FIGURES}
                value={FIGURES.find(({ id }) => id === ticked[at].is)?.id}
                onChange={(is) => onChange(ticked.with(at, { is, path }))}
              />
            )}
          </Tick>
        );
      })}
    </>
  );
}

interface TickListProps {
  title: string;
  help: string;
  fields: NestedField[];
  ticked: readonly (SummaryGrouping | Figure)[];
  children: (found: NestedField[]) => ReactNode;
}

/** A search leaves what is ticked in view. */
export function TickList({ title, help, fields, ticked, children }: TickListProps): ReactNode {
  const [search, setSearch] = useState('');
  const words = search.toLowerCase().split(/[\s.]+/);
  const matches = ({ path }: NestedField): boolean =>
    words.every((word) => showFieldPath(path).toLowerCase().includes(word));
  return (
    <div role="group" aria-label={title} className={styles.column}>
      <h3>{title}</h3>
      <p>{help}</p>
      {fields.length > FEW_FIELDS && (
        <TextField
          label={`Find a field for ${title}`}
          hideLabel
          size="small"
          placeholder="Find a field…"
          inputMode="search"
          className={styles.find}
          value={search}
          onChange={setSearch}
        />
      )}
      <ul className={styles.ticks}>
        {children(fields.filter((field) => matches(field) || ticked.some(isOf(field))))}
        {search && !fields.some(matches) && <li>No field has that in its name.</li>}
      </ul>
    </div>
  );
}
