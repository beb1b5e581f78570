import { Download, PackageOpen } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { counted } from '../../workers/core/descriptions.ts';
import { useEngineQuery } from '../engine/query.ts';
import { usePreviewed } from '../engine/run-state.ts';
import { Button, Dialog, download, EmptyState, Notice, Select, Tabs } from '../ui/index.ts';
import { CodeBlock } from './CodeBlock.tsx';
import { CodeTab } from './CodeTab.tsx';
import { fileStem } from './command.ts';
import { CommandTab } from './CommandTab.tsx';
import styles from './export.module.css';
import { Refusal } from './Refusal.tsx';
import { useExportable } from './use-export.ts';

const TITLE = 'Export for production';

const TABS = [
  { id: 'spec', title: 'Spec' },
  { id: 'command', title: 'Command' },
  { id: 'typescript', title: 'TypeScript' },
  { id: 'duckdb', title: 'DuckDB SQL' },
  { id: 'postgres', title: 'PostgreSQL' },
] as const;

export function ExportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const project = useExportable();
  const { spec, text, loaded, results, draftCount } = project;
  const [tab, setTab] = useState<(typeof TABS)[number]['id']>('spec');
  const [chosenId, choose] = useState(usePreviewed().nodeId);
  const result = results.find(({ nodeId }) => nodeId === chosenId) ?? results.at(-1);
  const { data, problems, isLoading } = useEngineQuery(
    (engine) => (project.isLoading || !results.length ? undefined : engine.exports.spec(text, loaded)),
    [project],
  );

  if (!result) {
    return (
      <Dialog title={TITLE} onClose={onClose}>
        <EmptyState icon={PackageOpen} title="Nothing to export yet">
          Add a Result under the last step on the canvas. Production runs the steps that lead to a Result.
        </EmptyState>
      </Dialog>
    );
  }

  const file = isLoading ? undefined : data;
  const specFile = `${fileStem(spec.name ?? '', 'mapping')}.espalier.json`;
  const footer = (
    <>
      {results.length > 1 && tab !== 'spec' && (
        <div className={styles.result}>
          <span aria-hidden>Result</span>
          <Select
            label="Result"
            hideLabel
            options={results.map(({ nodeId, name }) => ({ id: nodeId, label: name }))}
            value={result.nodeId}
            onChange={choose}
          />
        </div>
      )}
      <Button
        variant="primary"
        icon={Download}
        isDisabled={!file}
        onPress={() => file && download(specFile, file, 'application/json')}
      >
        Download the spec
      </Button>
    </>
  );

  function content(chosen: NonNullable<typeof result>): ReactNode {
    if (problems) return <Refusal title="Fix this first." problem={problems[0]} onClose={onClose} />;
    if (!file) return <p className={styles.help}>Reading the data…</p>;
    if (tab === 'command') return <CommandTab project={project} result={chosen} specFile={specFile} />;
    if (tab !== 'spec') return <CodeTab project={project} target={tab} flow={chosen.name} onClose={onClose} />;
    return (
      <>
        <p className={styles.help}>
          The spec is your canvas as one small file, with none of the data. It names the columns that it relies on, so a
          file that lacks one stops the run instead of giving wrong figures.
        </p>
        {draftCount > 0 && (
          <Notice>
            {counted(draftCount, 'step')}{' '}
            {draftCount === 1 ? 'leads to no Result, and is' : 'lead to no Result, and are'} left out.
          </Notice>
        )}
        <CodeBlock label="the spec" code={file} fileName={specFile} />
      </>
    );
  }

  return (
    <Dialog title={TITLE} onClose={onClose} width={860} footer={footer}>
      <Tabs label="What to export" tabs={TABS} value={tab} onChange={setTab} className={styles.tabs}>
        <div className={styles.content}>{content(result)}</div>
      </Tabs>
    </Dialog>
  );
}

export default ExportDialog;
