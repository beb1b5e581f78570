import { Ellipsis, Files, FileUp, Plus, Sparkles, Trash2 } from 'lucide-react';
import { memo, useDeferredValue, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { useEngineQuery } from '../engine/query.ts';
import { useSource, useSummary } from '../engine/run-state.ts';
import { removeNodes, sourceTitle, type SourceNode } from '../graph/index.ts';
import { chooseData } from '../intake/take-files.ts';
import { offerFor } from '../project/offering.ts';
import { editGraph, revealNode, useProject } from '../project/store.ts';
import { chooseDataFor } from '../source/replace-data.ts';
import { showSourceDialog } from '../source/source-state.ts';
import { Button, IconButton, Menu, MenuItem, MenuSeparator } from '../ui/index.ts';
import styles from './DataPanel.module.css';
import { FieldTree } from './FieldTree.tsx';

const STATES = { missing: 'no data', loading: 'reading…', unread: 'not read', failed: 'not read', ready: '' };

const SourceFields = memo(function SourceFields({ node }: { node: SourceNode }): ReactNode {
  const { id, name } = node;
  const { status } = useSource(id);
  const lastSummary = useDeferredValue(useSummary(id));
  const summary = status === 'ready' ? lastSummary : undefined;
  const handle = summary?.handle;
  const profile = useEngineQuery((engine) => (handle === undefined ? undefined : engine.profile(handle)), [handle]);
  const title = sourceTitle(node);
  return (
    <li>
      <div className={styles.source}>
        <button type="button" className={styles.title} title={title} onClick={() => revealNode(id)}>
          {title}
        </button>
        <span>{summary?.label ?? STATES[status]}</span>
        <Menu trigger={<IconButton size="small" icon={Ellipsis} label={`Actions for ${title}`} />}>
          <MenuItem
            icon={Sparkles}
            isDisabled={!summary}
            description="Ready-made steps that suit this data"
            onAction={() => offerFor(id)}
          >
            Suggestions
          </MenuItem>
          <MenuItem icon={FileUp} description="Run the same steps on another file" onAction={() => chooseDataFor(id)}>
            Replace the data
          </MenuItem>
          <MenuItem
            icon={Files}
            isDisabled={!node.file}
            description="Combine more files, or other sheets"
            onAction={() => showSourceDialog(id, 'files')}
          >
            Files and sheets
          </MenuItem>
          <MenuSeparator />
          <MenuItem icon={Trash2} isDanger onAction={() => editGraph((graph) => removeNodes(graph, [id]))}>
            Remove
          </MenuItem>
        </Menu>
      </div>
      {status === 'missing' && (
        <Button size="small" icon={FileUp} className={styles.choose} onPress={() => chooseDataFor(id)}>
          Choose its file
        </Button>
      )}
      {summary && (
        <FieldTree
          areTables={summary.kind === 'tables'}
          input={name}
          fields={(!profile.isLoading && profile.data) || summary.fields}
        />
      )}
    </li>
  );
});

export function DataPanel(): ReactNode {
  const sources = useProject(useShallow(({ graph }) => graph.nodes.filter((node) => node.kind === 'source')));
  return (
    <section aria-label="Data" className={styles.panel}>
      <div className={styles.heading}>
        <h2>Data</h2>
        <Button variant="quiet" size="small" icon={Plus} onPress={chooseData}>
          Add data
        </Button>
      </div>
      {sources.length ? (
        <ul className={styles.sources}>
          {sources.map((node) => (
            <SourceFields key={node.id} node={node} />
          ))}
        </ul>
      ) : (
        <p className={styles.none}>Drop a file anywhere on the page, and its fields appear here.</p>
      )}
    </section>
  );
}
