import { Files, FileUp, Link2, Plus, SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button as AriaButton, ProgressBar } from 'react-aria-components';
import type { Findings } from '../../workers/core/descriptions.ts';
import { readingLine } from '../engine/reading-words.ts';
import { useRun, useSource } from '../engine/run-state.ts';
import type { SourceNode } from '../graph/index.ts';
import { useOffering } from '../project/offering.ts';
import { Button, classes, IconButton } from '../ui/index.ts';
import { chooseMoreFor } from './change-files.ts';
import { CombineSheets } from './CombineSheets.tsx';
import { DateQuestion } from './DateQuestion.tsx';
import { columnDifference, partsLine } from './parts.ts';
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
  const line =
    readingLine(findings?.detected ?? node.options) ||
    (isLoading ? 'Reading…' : findings?.parts ? 'Several formats' : 'Not read');
  const isOffered = useOffering(({ sourceId }) => sourceId === node.id);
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
      <Parts node={node} findings={findings} />
      {node.options.sheet === undefined && !isOffered && <CombineSheets node={node} className={styles.combine} />}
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

function Parts({ node, findings }: { node: SourceNode; findings?: Findings }): ReactNode {
  const line = partsLine(node, findings);
  const odd = findings?.parts?.filter(columnDifference) ?? [];
  if (!line) return null;
  return (
    <div className={classes(styles.line, styles.parts)}>
      <AriaButton className={classes(styles.opener, 'nodrag')} onPress={() => showSourceDialog(node.id, 'files')}>
        <span>
          {line}
          {odd.length > 0 && (
            <em>
              {' '}
              · {odd.length > 1 ? `${odd.length} differ` : `${node.moreFiles ? odd[0].file : odd[0].sheet} differs`}
            </em>
          )}
        </span>
        <Files size={13} aria-hidden />
      </AriaButton>
      <IconButton size="small" icon={Plus} label="Add files" onPress={() => chooseMoreFor(node.id)} />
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
