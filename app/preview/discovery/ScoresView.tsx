import type { ReactNode } from 'react';
import type { ForestCounts, Metrics } from '../../../workers/core/descriptions.ts';
import type { Handle } from '../../../workers/web/protocol.ts';
import { useEngineQuery } from '../../engine/query.ts';
import { Answer } from './Answer.tsx';
import styles from './discovery.module.css';

interface Score {
  key: Exclude<keyof Metrics, 'before' | 'after'>;
  title: string;
  meaning: string;
  /** Compares the trees with those that they were rewritten from. */
  compares?: boolean;
}

const SCORES: Score[] = [
  {
    key: 'coverage',
    title: 'Entities kept',
    meaning: 'The share of the entities that are still there, in a group or loose.',
    compares: true,
  },
  {
    key: 'clusterAmi',
    title: 'Agreement',
    meaning: 'How well the groups match the phrases that the entities stood in. Chance would give 0%.',
    compares: true,
  },
  {
    key: 'clusterCompleteness',
    title: 'Kept together',
    meaning: 'How far the entities of one kind of phrase ended up in one group.',
    compares: true,
  },
  {
    key: 'redundancy',
    title: 'Repetition',
    meaning: 'The rows of a typical group that repeat a fact from another row. If high, a group may be two.',
  },
  { key: 'groupOverlap', title: 'Overlap', meaning: 'How many entities the groups have in common. Lower is clearer.' },
  { key: 'groupBalance', title: 'Balance', meaning: 'How even the groups are in their numbers of entities.' },
];

const COUNTS: [keyof ForestCounts, string][] = [
  ['rules', 'Grammar rules'],
  ['plainNodes', 'Plain nodes'],
  ['groups', 'Groups'],
  ['relations', 'Relations'],
  ['collections', 'Collections'],
];

/** 100% is shown only when exact, so that a small loss is not rounded away. */
const percent = (share: number): string => `${share < 1 - 1e-9 ? Math.min(99, Math.round(share * 100)) : 100}%`;

export function ScoresView({ handle }: { handle: Handle }): ReactNode {
  const query = useEngineQuery((engine) => engine.discovery.metrics(handle), [handle]);
  return (
    <Answer query={query}>
      {({ isRewritten, ...metrics }) => (
        <div className={styles.sheet} tabIndex={0} role="group" aria-label="Scores" aria-busy={query.isLoading}>
          <dl className={styles.scores}>
            {SCORES.filter(({ compares }) => isRewritten || !compares).map(({ key, title, meaning }) => (
              <div key={key}>
                <dt>{title}</dt>
                <dd className={styles.figure}>{percent(metrics[key])}</dd>
                <dd className={styles.meaning}>{meaning}</dd>
              </div>
            ))}
          </dl>
          <table className={styles.table}>
            <thead>
              <tr>
                <th scope="col">In all the trees</th>
                {isRewritten && <th scope="col">Before</th>}
                <th scope="col">{isRewritten ? 'After' : 'Count'}</th>
              </tr>
            </thead>
            <tbody>
              {COUNTS.map(([key, title]) => (
                <tr key={key}>
                  <th scope="row">{title}</th>
                  {isRewritten && <td>{metrics.before[key].toLocaleString('en')}</td>}
                  <td>{metrics.after[key].toLocaleString('en')}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </Answer>
  );
}
