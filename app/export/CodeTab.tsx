import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ExportTarget } from '../../workers/core/descriptions.ts';
import { useEngineQuery } from '../engine/query.ts';
import { Button, download, Notice } from '../ui/index.ts';
import { CodeBlock } from './CodeBlock.tsx';
import { fileStem } from './command.ts';
import styles from './export.module.css';
import { Refusal } from './Refusal.tsx';
import type { Exportable } from './use-export.ts';

const TARGETS: Record<ExportTarget, { label: string; extension: string; help: string }> = {
  typescript: {
    label: 'the TypeScript module',
    extension: 'ts',
    help: 'For a developer: a module with the types of the data and one function that gives this result.',
  },
  duckdb: {
    label: 'the DuckDB query',
    extension: 'sql',
    help: 'One query that gives the same result from DuckDB tables named as the inputs.',
  },
  postgres: {
    label: 'the PostgreSQL query',
    extension: 'sql',
    help: 'One query that gives the same result from PostgreSQL tables named as the inputs.',
  },
};

interface CodeTabProps {
  project: Exportable;
  target: ExportTarget;
  flow: string;
  onClose: () => void;
}

export function CodeTab({ project: { text, loaded, paramValues }, target, flow, onClose }: CodeTabProps): ReactNode {
  const { data, problems, isLoading } = useEngineQuery(
    (engine) => engine.exports.code(text, loaded, target, flow, paramValues),
    [text, loaded, target, flow, paramValues],
  );
  const { label, extension, help } = TARGETS[target];
  if (problems) {
    return (
      <>
        <Refusal title="This result cannot be exported this way." problem={problems[0]} onClose={onClose} />
        <p className={styles.help}>
          The Command tab shows how. The command runs any result, and can load tables into PostgreSQL.
        </p>
      </>
    );
  }
  if (isLoading || !data) return <p className={styles.help}>Writing {label}…</p>;
  const fileName = `${fileStem(flow, 'result')}.${extension}`;
  const save = (
    <Button size="small" icon={Download} aria-label={`Download ${label}`} onPress={() => download(fileName, data.code)}>
      Download
    </Button>
  );
  return (
    <>
      <p className={styles.help}>{help}</p>
      {data.warnings[0] && (
        <Notice tone={data.warnings[0].severity === 'note' ? 'info' : 'warning'}>{data.warnings[0].message}</Notice>
      )}
      <CodeBlock label={label} code={data.code} fileName={fileName} actions={save} />
    </>
  );
}
