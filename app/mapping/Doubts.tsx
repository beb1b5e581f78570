import type { ReactNode } from 'react';
import { counted, showDataPlace } from '../../workers/core/descriptions.ts';
import type { ShownDoubt } from '../../workers/web/services/tables.ts';
import styles from './findings.module.css';

const MOST_OPEN = 4;

/** The ids whose items disagree where all the others agree, each with those items. */
export function Doubts({ doubts }: { doubts: ShownDoubt[] }): ReactNode {
  return (
    <div className={styles.stack}>
      {doubts.map(({ holder, key, column, names, disagreements }, i) => (
        <div key={i} className={styles.stack}>
          <p>
            {holder === undefined ? 'Rows' : `Items of ${holder}`} with the same <strong>{key}</strong> have the same{' '}
            <strong>{column}</strong>, except these.
          </p>
          <ul className={styles.cards} aria-label={`Exceptions in ${column}`}>
            {disagreements.map((each, at) => (
              <Disagreement
                key={at}
                {...each}
                names={names}
                isOpen={disagreements.length * doubts.length <= MOST_OPEN}
              />
            ))}
          </ul>
        </div>
      ))}
      <p className={styles.quiet}>
        Nothing is lost: each row keeps its own value. If these are mistakes, correct the file and turn it into tables
        again, and the value is stored once.
      </p>
    </div>
  );
}

function Disagreement({
  id,
  sides,
  names,
  isOpen,
}: ShownDoubt['disagreements'][number] & { names: string[]; isOpen: boolean }): ReactNode {
  return (
    <li>
      <details open={isOpen}>
        <summary>
          <code>{id}</code> has{' '}
          {sides.map(({ value, count }, i) => (
            <span key={i}>
              {i > 0 && ', but '}
              {value === undefined ? 'nothing' : <code>{value}</code>} in {counted(count, 'row')}
            </span>
          ))}
        </summary>
        <div className={styles.rows} role="region" aria-label={`${names[1]} of ${id}`} tabIndex={0}>
          <table>
            <thead>
              <tr>
                <td />
                {names.map((name) => (
                  <th key={name}>{name}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {sides.flatMap(({ items }, side) =>
                items.map(({ path, cells }, i) => (
                  <tr key={`${side} ${i}`}>
                    <th scope="row">{showDataPlace({ path })}</th>
                    {cells.map((cell, at) => (
                      <td key={at}>{at === 1 && side > 0 ? <mark>{cell || 'blank'}</mark> : cell}</td>
                    ))}
                  </tr>
                )),
              )}
            </tbody>
          </table>
        </div>
      </details>
    </li>
  );
}
