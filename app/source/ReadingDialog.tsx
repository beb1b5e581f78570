import { FileUp } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { SourceOverview } from '../../workers/web/services/source-overview.ts';
import { useEngineQuery } from '../engine/query.ts';
import { useSource, useSummary } from '../engine/run-state.ts';
import { sourceTitle, type SourceNode } from '../graph/index.ts';
import { SourceNotice } from '../problems/SourceNotice.tsx';
import { Button, classes, Dialog, Notice, Waiting } from '../ui/index.ts';
import { DateQuestion } from './DateQuestion.tsx';
import styles from './dialogs.module.css';
import { FirstRows } from './FirstRows.tsx';
import { ReadingSettings } from './ReadingSettings.tsx';
import { chooseDataFor } from './replace-data.ts';
import { closeSourceDialog, missingColumns, showSourceDialog } from './source-state.ts';

/** The last overview stays while the file is read again, so that the controls keep their places and the focus. */
function useOverview(node: SourceNode): SourceOverview | undefined {
  const source = useSource(node.id);
  const { data } = useEngineQuery(
    (engine) => (source.status === 'loading' ? undefined : engine.sources.overview(node.name)),
    [source],
  );
  const [last, setLast] = useState(data);
  if (data && data !== last) setLast(data);
  return last;
}

export function ReadingDialog({ node }: { node: SourceNode }): ReactNode {
  const { status, problems } = useSource(node.id);
  const summary = useSummary(node.id);
  const overview = useOverview(node);
  const match = status === 'failed' && missingColumns(node, overview).length > 0 && (
    <Button size="small" onPress={() => showSourceDialog(node.id, 'matching')}>
      Match the columns
    </Button>
  );
  const footer = (
    <>
      <span role="status" className={styles.status}>
        {status === 'loading' ? 'Reading…' : status === 'ready' && summary?.label}
      </span>
      <Button icon={FileUp} onPress={() => chooseDataFor(node.id)}>
        Replace data
      </Button>
      <Button variant="primary" onPress={closeSourceDialog}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title={`How ${sourceTitle(node)} is read`} width={1040} onClose={closeSourceDialog} footer={footer}>
      {!overview && <Waiting>Reading the file…</Waiting>}
      {overview && (
        <div className={styles.layout}>
          <ReadingSettings node={node} findings={overview} />
          <div className={classes(styles.outcome, status === 'loading' && styles.stale)}>
            <DateQuestion node={node} />
            {problems.length + overview.notes.length > 0 && (
              <div role="region" aria-label="What was skipped or converted" tabIndex={0} className={styles.remarks}>
                {problems.map((problem, i) => (
                  <SourceNotice key={i} nodeId={node.id} problem={problem} action={i === 0 && match} />
                ))}
                {overview.notes.length > 0 && <Notice>{overview.notes.join('\n')}</Notice>}
              </div>
            )}
            {overview.columns.length > 0 ? (
              <FirstRows node={node} overview={overview} />
            ) : (
              status === 'ready' && (
                <p className={styles.none}>
                  This data has no columns to set. Select its node to see it in the preview.
                </p>
              )
            )}
          </div>
        </div>
      )}
    </Dialog>
  );
}
