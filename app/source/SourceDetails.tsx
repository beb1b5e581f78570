import { FileUp, Link2, SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button as AriaButton, ProgressBar } from 'react-aria-components';
import { readingLine } from '../engine/reading-words.ts';
import { useRun, useSource } from '../engine/run-state.ts';
import type { SourceNode } from '../graph/index.ts';
import { Button, classes, IconButton } from '../ui/index.ts';
import { DateQuestion } from './DateQuestion.tsx';
import { chooseDataFor } from './replace-data.ts';
import { TotalQuestion } from './RowQuestions.tsx';
import { missingColumns, showSourceDialog, useFindings, useSourceNode } from './source-state.ts';
import styles from './source.module.css';

/** The body of a source node. */
export function SourceDetails({ nodeId }: { nodeId: string }): ReactNode {
  const node = useSourceNode(nodeId);
  const { status } = useSource(nodeId);
  if (!node) return null;
  if (status !== 'missing') return <Details node={node} isLoading={status === 'loading'} />;
  return (
    <div className={styles.action}>
      <Button size="small" icon={FileUp} onPress={() => chooseDataFor(nodeId)}>
        Choose its file
      </Button>
    </div>
  );
}

function Details({ node, isLoading }: { node: SourceNode; isLoading: boolean }): ReactNode {
  const findings = useFindings(node);
  const line = readingLine(findings?.detected ?? node.options) || (isLoading ? 'Reading…' : 'Not read');
  const [note, ...moreNotes] = findings?.notes ?? [];
  return (
    <div className={styles.details}>
      <div className={styles.line}>
        <AriaButton
          aria-label={`How the file is read: ${line}`}
          className={classes(styles.opener, 'nodrag')}
          onPress={() => showSourceDialog(node.id, 'reading')}
        >
          <span>{line}</span>
          <SlidersHorizontal size={13} aria-hidden />
        </AriaButton>
        <IconButton size="small" icon={FileUp} label="Replace data" onPress={() => chooseDataFor(node.id)} />
      </div>
      {note && (
        <AriaButton className={classes(styles.note, 'nodrag')} onPress={() => showSourceDialog(node.id, 'reading')}>
          <span>{note}</span>
          {moreNotes.length > 0 && <em>and {moreNotes.length} more</em>}
        </AriaButton>
      )}
      <TotalQuestion node={node} className={styles.onNode} />
      <DateQuestion node={node} className={styles.onNode} />
      {!isLoading && missingColumns(node, findings).length > 0 && (
        <div className={styles.action}>
          <Button size="small" variant="primary" icon={Link2} onPress={() => showSourceDialog(node.id, 'matching')}>
            Match the columns
          </Button>
        </div>
      )}
      {isLoading && <ReadingProgress />}
    </div>
  );
}

function ReadingProgress(): ReactNode {
  const progress = useRun((state) => (state.status === 'loading' ? state.progress : undefined));
  if (!progress?.total) return null;
  const percent = (100 * progress.done) / progress.total;
  return (
    <ProgressBar aria-label="Share of the file read" value={percent} className={styles.progress}>
      <span style={{ width: `${percent}%` }} />
    </ProgressBar>
  );
}
