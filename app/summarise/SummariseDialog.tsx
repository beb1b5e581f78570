import { ListChecks } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { AGGREGATES, type Figure } from '../canvas/formula/figures.ts';
import { DATE_PARTS, offeredFields, showFieldPath, type Reachable } from '../canvas/formula/terms.ts';
import { useEngineQuery } from '../engine/query.ts';
import { addSteps } from '../project/actions.ts';
import type { OfferedData } from '../start/offer.ts';
import { Button, Checkbox, Dialog, EmptyState, Notice, Select, TypeBadge } from '../ui/index.ts';
import styles from './dialogs.module.css';
import { GlimpseView } from './GlimpseView.tsx';
import { summarySteps, type Grouping, type SummaryWish } from './summary-steps.ts';

const FIGURES = (['sum', 'avg', 'median', 'min', 'max', 'share'] as const).map((id) => ({
  id,
  label: AGGREGATES[id].label.replace(/ of$/, ''),
}));
const PERIODS = [
  ...(['year', 'yearMonth', 'quarter', 'month', 'weekday'] as const).map((id) => ({ id, label: DATE_PARTS[id].label })),
  { id: 'whole', label: 'Each date' } as const,
];
const ORDERS = [
  { id: 'largest', label: 'Largest first' },
  { id: 'name', label: 'By name' },
  { id: 'data', label: 'As in the data' },
] as const;

interface ListProps<Item> {
  fields: Reachable[];
  ticked: readonly Item[];
  onChange: (ticked: Item[]) => void;
}

const isOf = (field: Reachable) => (item: Grouping | Figure) =>
  'path' in item && JSON.stringify(item.path) === JSON.stringify(field.path);

function Tick(props: {
  field: Reachable;
  isTicked: boolean;
  onChange: (isTicked: boolean) => void;
  children?: ReactNode;
}): ReactNode {
  const name = showFieldPath(props.field.path);
  return (
    <li>
      <Checkbox aria-label={name} isSelected={props.isTicked} onChange={props.onChange} className={styles.tick}>
        <TypeBadge type={props.field.type} />
        <span title={name}>{name}</span>
      </Checkbox>
      {props.children}
    </li>
  );
}

function Groupings({ fields, ticked, onChange }: ListProps<Grouping>): ReactNode {
  return fields.map((field) => {
    const { path, type } = field;
    const at = ticked.findIndex(isOf(field));
    const fresh: Grouping = {
      path,
      part: type === 'date' ? 'year' : undefined,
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
            options={PERIODS}
            value={ticked[at].part ?? 'whole'}
            onChange={(part) => onChange(ticked.with(at, { ...fresh, part: part === 'whole' ? undefined : part }))}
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

function Figures({ fields, ticked, onChange }: ListProps<Figure>): ReactNode {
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

/** Tick fields to group by and figures to show, and the nodes appear. */
export function SummariseDialog({
  sourceId,
  name,
  summary,
  onClose,
}: OfferedData & { onClose: () => void }): ReactNode {
  const [wish, setWish] = useState<SummaryWish>({ groups: [], figures: [{ is: 'count' }], order: 'largest' });
  const change = (patch: Partial<SummaryWish>): void => setWish({ ...wish, ...patch });
  const { groups, figures } = wish;
  const steps = summarySteps(wish);
  const isReady = steps.length > 0 && (groups.length > 0 || figures.some((figure) => 'path' in figure));
  const asked = isReady ? JSON.stringify(steps) : undefined;
  const trial = useEngineQuery(
    ({ trials }) => (asked ? trials.steps(summary.handle, asked) : undefined),
    [summary.handle, asked],
  );

  const fields = offeredFields(summary);
  const make = (): void => {
    addSteps(sourceId, steps, 'summary');
    onClose();
  };
  const footer = (
    <>
      <Button onPress={onClose}>Cancel</Button>
      <Button variant="primary" isDisabled={!isReady} onPress={make}>
        Make the report
      </Button>
    </>
  );
  return (
    <Dialog title={`Summarise ${name}`} width={1060} onClose={onClose} footer={footer}>
      <div className={styles.summarise}>
        <div role="group" aria-label="Group by" className={styles.column}>
          <h3>Group by</h3>
          <p>Each tick is a level, in the order ticked.</p>
          <ul className={styles.ticks}>
            <Groupings
              fields={fields.filter(({ type, isMany }) => !isMany && type !== 'record' && type !== 'empty')}
              ticked={groups}
              onChange={(groups) => change({ groups })}
            />
          </ul>
        </div>
        <div role="group" aria-label="Figures" className={styles.column}>
          <h3>Figures</h3>
          <p>Each tick is a column, with subtotals.</p>
          <ul className={styles.ticks}>
            <Figures
              fields={fields.filter(({ type }) => type === 'number')}
              ticked={figures}
              onChange={(figures) => change({ figures })}
            />
          </ul>
        </div>
        <div className={styles.column}>
          <div className={styles.options}>
            <Select
              label="Order"
              hideLabel
              size="small"
              options={ORDERS}
              value={wish.order}
              onChange={(order) => change({ order })}
            />
            <Checkbox isSelected={Boolean(wish.hasTotal)} onChange={(hasTotal) => change({ hasTotal })}>
              Grand total
            </Checkbox>
            {groups.length > 1 && figures.length > 0 && (
              <Checkbox isSelected={Boolean(wish.isAcross)} onChange={(isAcross) => change({ isAcross })}>
                Last level across the top
              </Checkbox>
            )}
          </div>
          <GlimpseView glimpse={isReady ? trial.data : undefined}>
            {trial.problems ? (
              <Notice tone="error">{trial.problems[0].message}</Notice>
            ) : (
              <EmptyState icon={ListChecks} title="Tick a field to group by">
                The report shows here as you go.
              </EmptyState>
            )}
          </GlimpseView>
        </div>
      </div>
    </Dialog>
  );
}
