import type { ReactNode } from 'react';
import { counted, showDataPlace } from '../../workers/core/descriptions.ts';
import type { ShownConflict } from '../../workers/web/services/tables.ts';
import { useProject } from '../project/store.ts';
import { Notice } from '../ui/index.ts';
import styles from './findings.module.css';
import { useConflicts } from './hooks.ts';
import { nodeAtPlace, tableNameOf } from './nodes.ts';
import { PolicySelect } from './PolicySelect.tsx';

/** The rows that recur with different values, each with both its items, and the conflict policy of their table. */
export function Conflicts({ stepId }: { stepId: string }): ReactNode {
  const graph = useProject((state) => state.graph);
  const { data, problems } = useConflicts(stepId);
  if (problems) return <Notice tone="error">{problems[0].message}</Notice>;
  if (!data) return <p className={styles.quiet}>Looking for conflicts…</p>;
  if (!data.count) return <NoConflicts />;

  const places = new Map(data.first.map(({ mapPlace }) => [JSON.stringify(mapPlace), mapPlace]));
  return (
    <div className={styles.stack}>
      <p>
        Items with the same id disagree on {counted(data.count, 'value')}.
        {data.count > data.first.length && ` These are the first ${data.first.length}.`}
        {data.first.some(({ sides }) => sides.some(({ value }) => value === undefined)) &&
          ' A blank does not overwrite a value, so a row can mix two items. To take the last item whole, choose “replace the row”.'}
      </p>
      {[...places].map(([key, place]) => {
        const node = nodeAtPlace(graph, stepId, place);
        const conflicts = data.first.filter(({ mapPlace }) => JSON.stringify(mapPlace) === key);
        return (
          <div key={key} className={styles.stack}>
            {node && (
              <div className={styles.line}>
                <p>
                  On a conflict in <strong>{tableNameOf(node)}</strong>
                </p>
                <PolicySelect node={node} />
              </div>
            )}
            <ul className={styles.cards} aria-label={`Conflicts in ${conflicts[0].table}`}>
              {conflicts.map((conflict, i) => (
                <Conflict key={i} {...conflict} />
              ))}
            </ul>
          </div>
        );
      })}
    </div>
  );
}

export function NoConflicts(): ReactNode {
  return <p className={styles.quiet}>No row came again with other values.</p>;
}

const cell = (value: string | undefined): ReactNode => (value === undefined ? 'blank' : <code>{value}</code>);

function Conflict({ id, column, sides }: ShownConflict): ReactNode {
  return (
    <li>
      <details>
        <summary>
          <strong>{column}</strong> of <code>{id}</code>: {cell(sides[0].value)}, then {cell(sides[1].value)}
        </summary>
        {sides.map(({ path, item }, i) => (
          <div key={i} className={styles.item}>
            <span className={styles.quiet}>
              {(path && showDataPlace({ path })) || (i ? 'The later item' : 'The earlier item')}
            </span>
            <code>{item}</code>
          </div>
        ))}
      </details>
    </li>
  );
}
