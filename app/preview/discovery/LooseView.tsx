import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../../workers/core/descriptions.ts';
import type { Handle } from '../../../workers/web/protocol.ts';
import { useEngineQuery } from '../../engine/query.ts';
import { Button, EmptyState } from '../../ui/index.ts';
import { browse } from '../forests/browsing.ts';
import { showTab } from '../tab-history.ts';
import { Answer } from './Answer.tsx';
import styles from './discovery.module.css';

const MOST_NAMES = 200;

function showTree(number: number): void {
  browse({ search: '', onlyChanged: false, from: number });
  showTab('trees');
}

export function LooseView({ handle }: { handle: Handle }): ReactNode {
  const query = useEngineQuery((engine) => engine.discovery.loose(handle), [handle]);
  return (
    <Answer query={query}>
      {(names) =>
        names.length ? (
          <div className={styles.sheet}>
            <p className={styles.muted}>
              These entities are in no group, so they stay in the trees and reach no table. To take more of them in,
              lower Fewest examples or Rarest entity kept. Press one to see its tree.
            </p>
            <ul className={styles.loose} aria-label="Loose entities">
              {names.slice(0, MOST_NAMES).map(({ name, count, examples }) => (
                <li key={name}>
                  <strong>{name}</strong>
                  <span className={styles.muted}>{counted(count, 'entity', 'entities')}</span>
                  <div>
                    {examples.map(({ text, tree }) => (
                      <Button key={text} size="small" onPress={() => showTree(tree)}>
                        <span>{text || '(empty)'}</span>
                      </Button>
                    ))}
                  </div>
                </li>
              ))}
            </ul>
            {names.length > MOST_NAMES && (
              <p className={styles.muted}>And {counted(names.length - MOST_NAMES, 'rarer name')}.</p>
            )}
          </div>
        ) : (
          <EmptyState icon={Check} title="Nothing is loose">
            No entity stands outside a group.
          </EmptyState>
        )
      }
    </Answer>
  );
}
