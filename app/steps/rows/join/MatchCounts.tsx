import { useState, type ReactNode } from 'react';
import type { Field, Handle } from '../../../../workers/web/protocol.ts';
import type { MatchOutcome } from '../../../../workers/web/services/joins.ts';
import { useEngineQuery } from '../../../engine/query.ts';
import { useIsStale, useRun, useSummary } from '../../../engine/run-state.ts';
import { isReady } from '../../../graph/index.ts';
import { RowsDialog } from '../../../problems/RowsDialog.tsx';
import { Notice } from '../../../ui/index.ts';
import type { ViewProps } from '../../view.ts';
import styles from '../columns.module.css';
import { unusedDays, withLatest } from './conditions.ts';

function explanationOf(which: MatchOutcome, from: string, type: unknown): string {
  const fate = (isKept: boolean): string => (isKept ? 'They are in the result.' : 'They are left out of the result.');
  return {
    matched: `These rows have a match in ${from}. ${fate(type !== 'anti')}`,
    unmatched: `These rows have no match in ${from}. ${fate(type !== 'inner' && type !== 'semi')}`,
    multiplied: `These rows have several matches in ${from}. Each is in the result once for every match.`,
    unused: `No row here took these rows of ${from}. ${fate(type === 'full')}`,
  }[which];
}

/** How a Join's rows fared. Each count opens its rows. */
export function MatchCounts({
  node,
  arriving,
  set,
  from,
  theirs,
}: ViewProps & { from: string; theirs: Field[] }): ReactNode {
  const handle = useSummary(node.id)?.handle;
  const isStale = useIsStale(node.id);
  const isRunning = useRun(({ status }) => status !== 'done');
  const [shown, setShown] = useState<MatchOutcome>();
  const isAsked = isReady(node) && handle !== undefined && !isStale;
  const { data: fresh } = useEngineQuery(
    (engine) => (isAsked ? engine.joins.counts(handle) : undefined),
    [handle, isAsked],
  );
  // The last counts stay during a run, so that the node keeps its height. After an error they would mislead.
  const [last, setLast] = useState(fresh);
  if (fresh && fresh !== last) setLast(fresh);
  const counts = isReady(node) && (isRunning || !isStale) ? (fresh ?? last) : undefined;
  if (!counts) return null;

  const takesAll = (node.config.match ?? 'all') === 'all';
  // The first of several dated matches, which the step's own note offers, is seldom the one in force.
  const days = counts.multiplied ? unusedDays(node.config, arriving?.fields ?? [], theirs) : undefined;
  const link = (which: MatchOutcome, words: string, isDoubtful = false): ReactNode => (
    <button
      type="button"
      className={`${styles.link} nodrag`}
      data-doubtful={isDoubtful || undefined}
      onClick={() => setShown(which)}
    >
      {counts[which].toLocaleString('en')} {words}
    </button>
  );
  return (
    <div role="group" aria-label="Matches" className={styles.findings}>
      <p>
        {counts.matched ? link('matched', 'matched') : 'None matched'}
        {counts.unmatched > 0 && <>, {link('unmatched', 'did not', node.config.type !== 'anti')}</>}
        {counts.multiplied > 0 && <>, {link('multiplied', 'multiplied', true)}</>}.
      </p>
      {days && (
        <p>
          For a rate or a price in force:{' '}
          <button type="button" className={`${styles.link} nodrag`} onClick={() => set(withLatest(node.config, days))}>
            Take the latest {days[1]} on or before {days[0]}
          </button>
        </p>
      )}
      {counts.unused > 0 && (
        <p>
          {link(
            'unused',
            `${counts.unused > 1 ? 'rows' : 'row'} of ${from} ${takesAll ? 'had no match' : 'not taken'}`,
          )}
          .
        </p>
      )}
      {shown && isAsked && (
        <MatchRows handle={handle} which={shown} onClose={() => setShown(undefined)}>
          {explanationOf(shown, from, node.config.type)}
        </MatchRows>
      )}
    </div>
  );
}

interface MatchRowsProps {
  handle: Handle;
  which: MatchOutcome;
  onClose(): void;
  children: string;
}

function MatchRows({ handle, which, onClose, children }: MatchRowsProps): ReactNode {
  const { data: rows } = useEngineQuery((engine) => engine.joins.rows(handle, which), [handle, which]);
  return (
    rows && (
      <RowsDialog label="Rows of the count" rows={rows} onClose={onClose}>
        <Notice tone="info">{children}</Notice>
      </RowsDialog>
    )
  );
}
