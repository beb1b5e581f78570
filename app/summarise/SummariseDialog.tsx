import { Columns3, ListChecks } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { fieldFormula } from '../../workers/core/descriptions.ts';
import { useEngineQuery } from '../engine/query.ts';
import { offeredFields } from '../pickers/terms.ts';
import { sourceTitle } from '../graph/index.ts';
import { addSteps } from '../project/actions.ts';
import type { OfferedData } from '../project/offer.ts';
import { useSourceNode } from '../source/source-state.ts';
import { COLUMNS_KEPT, countColumns, MANY_COLUMNS, wideWords } from '../steps/rows/pivot/wide-columns.tsx';
import { Button, Checkbox, Dialog, EmptyState, Notice, Select } from '../ui/index.ts';
import styles from './dialogs.module.css';
import { TrialPreview } from './TrialPreview.tsx';
import { idsLast, rowsOf } from './rows.ts';
import { summarySteps, summaryWells, type SummaryOptions } from './summary-steps.ts';
import { Figures, Groupings, TickList } from './tick-lists.tsx';

const ORDERS: { id: string; label: string; wish: Pick<SummaryOptions, 'order' | 'top'> }[] = [
  { id: 'largest', label: 'Largest first', wish: { order: 'largest' } },
  ...[3, 5, 10].map((top) => ({ id: `top${top}`, label: `Top ${top}`, wish: { order: 'largest', top } as const })),
  { id: 'name', label: 'By name', wish: { order: 'name' } },
  { id: 'data', label: 'As in the data', wish: { order: 'data' } },
];

/** Tick fields to group by and figures to show, and get a Pivot. */
export function SummariseDialog({
  sourceId,
  name,
  summary,
  onClose,
}: OfferedData & { onClose: () => void }): ReactNode {
  const [wish, setWish] = useState<SummaryOptions>({
    groups: [],
    figures: [{ is: 'count' }],
    order: 'largest',
    hasTotal: true,
  });
  const change = (patch: Partial<SummaryOptions>): void => setWish({ ...wish, ...patch });
  const { groups, figures } = wish;
  const rows = rowsOf(summary) ?? { path: [], fields: [] };
  const entering = rows.path.length ? [{ op: 'apply', expr: fieldFormula(rows.path) }] : [];
  const steps = [...entering, ...summarySteps(wish)];
  const { columns } = summaryWells(wish);
  const across = JSON.stringify(columns.map(({ expr, top }) => [expr, top]));
  const width = useEngineQuery(() => countColumns(summary.handle, columns, entering), [summary.handle, across]);
  const [allowed, allow] = useState<string>();
  const isCounting = columns.length > 0 && width.isLoading;
  const isWide = !width.isLoading && (width.data ?? 0) > MANY_COLUMNS && allowed !== across;
  const isReady = !isWide && (groups.length > 0 || figures.some((figure) => 'path' in figure));
  const asked = isReady && !isCounting ? JSON.stringify(steps) : undefined;
  const trial = useEngineQuery(
    ({ trials }) => (asked ? trials.steps(summary.handle, asked) : undefined),
    [summary.handle, asked],
  );

  const fields = idsLast(offeredFields(rows));
  const dates = fields.flatMap(({ type, path }) => (type === 'date' ? [path] : []));
  const inOneYear =
    useEngineQuery(({ pickers }) => pickers.inOneYear(summary.handle, rows.path, dates), [summary.handle]).data ?? [];
  const whole = sourceTitle(useSourceNode(sourceId) ?? { name });
  const make = (): void => {
    addSteps(sourceId, steps, 'summary');
    onClose();
  };
  const footer = (
    <>
      <Button onPress={onClose}>Cancel</Button>
      <Button variant="primary" isDisabled={!asked} onPress={make}>
        Make the report
      </Button>
    </>
  );
  return (
    <Dialog
      title={rows.path.length ? `Summarise “${rows.path.at(-1)}” in ${whole}` : `Summarise ${whole}`}
      width={1100}
      onClose={onClose}
      footer={footer}
    >
      <div className={styles.summarise}>
        <TickList
          title="Group by"
          help="Each tick is a level, in the order ticked."
          fields={fields.filter(({ type, isMany }) => !isMany && type !== 'record' && type !== 'empty')}
          ticked={groups}
        >
          {(found) => (
            <Groupings
              fields={found}
              ticked={groups}
              inOneYear={inOneYear}
              onChange={(groups) => change({ groups, topColumns: undefined })}
            />
          )}
        </TickList>
        <TickList
          title="Figures"
          help="Each tick is a column, with subtotals."
          fields={fields.filter(({ type }) => type === 'number')}
          ticked={figures}
        >
          {(found) => <Figures fields={found} ticked={figures} onChange={(figures) => change({ figures })} />}
        </TickList>
        <div className={styles.column}>
          <div className={styles.options}>
            <Select
              label="Order"
              hideLabel
              size="small"
              options={ORDERS}
              value={wish.top ? `top${wish.top}` : wish.order}
              onChange={(chosen) => change({ top: undefined, ...ORDERS.find(({ id }) => id === chosen)?.wish })}
            />
            <Checkbox isSelected={Boolean(wish.hasTotal)} onChange={(hasTotal) => change({ hasTotal })}>
              Grand total
            </Checkbox>
            {groups.length > 1 && (
              <Checkbox
                isSelected={Boolean(wish.isAcross)}
                onChange={(isAcross) => change({ isAcross, topColumns: undefined })}
              >
                Last level across the top
              </Checkbox>
            )}
          </div>
          {isReady &&
            trial.data?.messages.slice(0, 3).map((message) => (
              <Notice key={message} className={styles.caution}>
                {message}
              </Notice>
            ))}
          {wish.top && (groups.length > 1 || wish.hasTotal) && (
            <p className={styles.caution}>The last level shows its top {wish.top}. Totals still count every row.</p>
          )}
          <TrialPreview preview={isReady ? trial.data : undefined}>
            {trial.problems ? (
              <Notice tone="error">{trial.problems[0].message}</Notice>
            ) : isWide ? (
              <EmptyState icon={Columns3} title={wideWords(columns, width.data ?? 0)}>
                So many are slow to draw and hard to read.
                <span className={styles.answers}>
                  <Button onPress={() => allow(across)}>Draw them all</Button>
                  <Button onPress={() => change({ topColumns: COLUMNS_KEPT })}>Keep the {COLUMNS_KEPT} largest</Button>
                </span>
              </EmptyState>
            ) : (
              <EmptyState icon={ListChecks} title="Tick a field to group by, or one to add up">
                The report shows here as you go.
              </EmptyState>
            )}
          </TrialPreview>
        </div>
      </div>
    </Dialog>
  );
}
