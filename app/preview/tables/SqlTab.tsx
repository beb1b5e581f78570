import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import { useEngineQuery } from '../../engine/query.ts';
import findingStyles from '../../mapping/findings.module.css';
import { Button, Notice, toast, toastFailure, Waiting } from '../../ui/index.ts';
import type { TabProps } from '../tab.ts';
import styles from './tables.module.css';

export function SqlTab({ summary: { handle } }: TabProps): ReactNode {
  const { data: sql, problems } = useEngineQuery((engine) => engine.tables.schemaSql(handle), [handle]);
  if (problems) return <Notice tone="error">{problems[0].message}</Notice>;
  if (sql === undefined) return <Waiting>Writing the SQL…</Waiting>;
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(sql);
    toast('Copied');
  };
  return (
    <>
      <div className={styles.sqlHead}>
        <p className={findingStyles.quiet}>
          The empty tables, for PostgreSQL. Download result has the script with the rows, and a SQLite file.
        </p>
        <Button size="small" icon={Copy} onPress={() => void copy().catch(toastFailure('It could not be copied.'))}>
          Copy
        </Button>
      </div>
      <pre className={styles.sql} role="region" aria-label="SQL" tabIndex={0}>
        {/* Quoted names stand at the odd places. */}
        {sql.split(/((?:"[^"]*")+)/).map((part, i) => (i % 2 ? <b key={i}>{part}</b> : part))}
      </pre>
    </>
  );
}
