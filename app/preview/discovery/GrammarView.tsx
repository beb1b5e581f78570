import type { ReactNode } from 'react';
import { counted } from '../../../workers/core/descriptions.ts';
import type { Handle } from '../../../workers/web/protocol.ts';
import { useEngineQuery } from '../../engine/query.ts';
import { Notice } from '../../ui/index.ts';
import { Answer } from './Answer.tsx';
import styles from './discovery.module.css';

export function GrammarView({ handle }: { handle: Handle }): ReactNode {
  const query = useEngineQuery((engine) => engine.discovery.grammar(handle), [handle]);
  return (
    <Answer query={query}>
      {({ lines, ruleCount, problems, problemCount }) => {
        const faults = new Map(problems.map(({ rule, message }) => [rule, message]));
        const unlisted = problems.filter(({ rule }) => !lines.includes(rule));
        return (
          <div className={styles.sheet} tabIndex={0} role="group" aria-label="Grammar">
            {problemCount ? (
              <Notice tone="warning" title="Not a schema yet.">
                {counted(problemCount, 'rule does', 'rules do')} not fit. The step Discover schema puts that right.
              </Notice>
            ) : (
              <Notice tone="success" title="A valid schema.">
                Each line says what a kind of node holds.
              </Notice>
            )}
            <ul className={styles.rules}>
              {[...lines, ...(lines.length < ruleCount ? [] : unlisted.map(({ rule }) => rule))].map((line, i) => (
                <li key={i}>
                  <Rule line={line} />
                  {faults.has(line) && <small>{faults.get(line)}</small>}
                </li>
              ))}
            </ul>
            {lines.length < ruleCount && (
              <p className={styles.muted}>
                The first {lines.length} of {counted(ruleCount, 'rule')}. The step Describe schema gives them all.
              </p>
            )}
          </div>
        );
      }}
    </Answer>
  );
}

/** Each label is a box, or a line could break inside `<->`. */
function Rule({ line }: { line: string }): ReactNode {
  const [left, ...rest] = line.split(/(?<= )(?=-> |(?:ENT|GROUP|REL|COLL)::)/);
  return (
    <code>
      <strong>{left}</strong>
      {rest.map((part, i) => (
        <span key={i}>{part}</span>
      ))}
    </code>
  );
}
