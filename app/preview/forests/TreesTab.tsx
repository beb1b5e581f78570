import { Maximize2, Network, SearchX } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { counted, type TreePage } from '../../../workers/core/descriptions.ts';
import type { Summary } from '../../../workers/web/protocol.ts';
import { useEngineQuery } from '../../engine/query.ts';
import { Button, Checkbox, Dialog, EmptyState, IconButton, Notice, TextField } from '../../ui/index.ts';
import type { TabProps } from '../tab.ts';
import { browse, useBrowsing } from './browsing.ts';
import { TreeView } from './drawing/TreeView.tsx';
import { Pager } from './Pager.tsx';
import styles from './TreesTab.module.css';

export default function TreesTab({ summary }: TabProps): ReactNode {
  const query = useBrowsing();
  const [isLarge, setIsLarge] = useState(false);
  const { data: page, problems } = useEngineQuery(
    (engine) => engine.forests.page(summary.handle, query),
    [summary.handle, query],
  );
  if (problems) return <Notice tone="error">{problems[0].message}</Notice>;
  if (!summary.count) {
    return (
      <EmptyState icon={Network} title="No trees here">
        Select the steps above this one to see where they were left out.
      </EmptyState>
    );
  }
  const enlarge = <IconButton icon={Maximize2} label="Fill the window" onPress={() => setIsLarge(true)} />;
  return (
    page && (
      <>
        <TreeBrowser page={page} summary={summary} actions={enlarge} />
        {isLarge && (
          <Dialog title="Trees" width={window.innerWidth} onClose={() => setIsLarge(false)}>
            <div className={styles.large}>
              <TreeBrowser page={page} summary={summary} />
            </div>
          </Dialog>
        )}
      </>
    )
  );
}

function TreeBrowser({ page, summary, actions }: { page: TreePage; summary: Summary; actions?: ReactNode }): ReactNode {
  const { search, onlyChanged, withBefore } = useBrowsing();
  const { count, changed, shown } = page;
  const isSearching = search.trim() !== '';
  return (
    <>
      <div className={styles.bar}>
        <TextField
          label="Find a word or a label"
          hideLabel
          size="small"
          inputMode="search"
          placeholder="Find a word or a label"
          className={styles.search}
          value={search}
          onChange={(text) => browse({ search: text, from: 0 })}
        />
        <Pager shown={shown} total={summary.count} />
      </div>
      {(changed !== undefined || isSearching) && (
        <div className={styles.bar}>
          <span role="status" className={styles.status}>
            {isSearching ? matchesInWords(page) : changesInWords(page)}
          </span>
          {changed !== undefined && (changed > 0 || onlyChanged) && (
            <>
              <Checkbox isSelected={onlyChanged} onChange={(isOn) => browse({ onlyChanged: isOn })}>
                Only changed
              </Checkbox>
              <Checkbox isSelected={withBefore} onChange={(isOn) => browse({ withBefore: isOn })}>
                Show before
              </Checkbox>
            </>
          )}
        </div>
      )}
      {shown?.cutFrom && (
        <Notice>
          This tree has {counted(shown.cutFrom, 'node')}. The first {shown.tree.length.toLocaleString('en')} are drawn.
        </Notice>
      )}
      {shown && (
        <TreeView tree={shown.tree} before={shown.before} name={`Tree ${shown.number + 1}`} actions={actions} />
      )}
      {count === 0 && (
        <EmptyState
          icon={SearchX}
          title="No tree fits"
          action={<Button onPress={() => browse({ search: '', onlyChanged: false })}>Show all trees</Button>}
        >
          {isSearching && 'Type the start of a word, or a whole label.'}
        </EmptyState>
      )}
    </>
  );
}

function matchesInWords({ count, shown }: TreePage): string {
  return shown ? `Match ${(shown.place + 1).toLocaleString('en')} of ${count.toLocaleString('en')}` : 'No match';
}

function changesInWords({ changed, shown }: TreePage): string {
  if (!changed) return 'This step changes no tree';
  return shown?.isChanged ? `${counted(changed, 'tree')} changed` : `${counted(changed, 'other')} changed`;
}
