import { FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import { useIsStale, useSummary } from '../../engine/run-state.ts';
import { renameNode, sourceTitle, type ResultNode, type SourceNode } from '../../graph/index.ts';
import { editGraph } from '../../project/store.ts';
import { SourceDetails } from '../../source/SourceDetails.tsx';
import rowStyles from '../../steps/form/rows.module.css';
import { Remark } from '../../steps/form/rows.tsx';
import { resultView } from '../../steps/result.ts';
import { TextField } from '../../ui/index.ts';
import { Frame } from './Frame.tsx';
import { Help } from './Help.tsx';
import styles from './node.module.css';

function rename(id: string, name: string): void {
  if (name.trim()) editGraph((graph) => renameNode(graph, id, name.trim()));
}

export function SourceCard({ node }: { node: SourceNode }): ReactNode {
  const title = sourceTitle(node);
  const menu = (
    <>
      <Help
        help="A file that the steps start from. Production can give another file of the same shape."
        example={{ given: 'name,sales\nJane,23', gives: 'name: Jane\nsales: 23' }}
      />
      <TextField
        label="Name"
        help="What production and other steps call this data."
        value={node.name}
        onCommit={(name) => rename(node.id, name)}
      />
    </>
  );
  return (
    <Frame
      node={node}
      icon={FileText}
      title={<span title={title}>{title}</span>}
      note={<span className={styles.aside}>{useSummary(node.id)?.label}</span>}
      menu={menu}
    >
      <SourceDetails nodeId={node.id} />
    </Frame>
  );
}

export function ResultCard({ node }: { node: ResultNode }): ReactNode {
  const summary = useSummary(node.id);
  const isStale = useIsStale(node.id);
  const title = (
    <TextField
      label="Name of the result"
      hideLabel
      isQuiet
      size="small"
      className={rowStyles.name}
      value={node.name}
      onCommit={(name) => rename(node.id, name)}
    />
  );
  return (
    <Frame
      node={node}
      icon={resultView.icon}
      title={title}
      note={node.name === 'result' ? undefined : 'result'}
      menu={<Help {...resultView} />}
    >
      <Remark>{summary?.label ?? (isStale && node.input ? '…' : 'Nothing arrives yet')}</Remark>
    </Frame>
  );
}
