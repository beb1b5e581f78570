import { lazy, Suspense, useEffect, useMemo, type ReactNode } from 'react';
import { usePreviewed, usePreviewedKind } from '../engine/run-state.ts';
import { classes, ErrorBoundary, Tabs } from '../ui/index.ts';
import { GroupChooser } from './GroupChooser.tsx';
import { closeLineage } from './lineage-state.ts';
import { LineageView } from './lineage/LineageView.tsx';
import styles from './PreviewPanel.module.css';
import { StaleNotice, NothingToShow, useDelayedFlag } from './Status.tsx';
import { showTab, SPEC_TAB, useTabHistory } from './tab-history.ts';
import type { PreviewTab } from './tab.ts';
import { tabsFor } from './tabs.ts';

const SpecEditor = lazy(async () => ({ default: (await import('../editor/SpecEditor.tsx')).SpecEditor }));

/** Most runs end sooner than this, and marking them would only flicker. */
const STALE_AFTER_MILLISECONDS = 200;

/** The output of the selected node, else the result, in the tabs that suit its kind. */
export function PreviewPanel(): ReactNode {
  const kind = usePreviewedKind();
  const history = useTabHistory(({ ids }) => ids);
  const tabs = tabsFor(kind ?? 'value');
  const all = [...tabs, { id: SPEC_TAB, title: 'Spec', atEnd: true }];
  const chosen = history.find((id) => all.some((tab) => tab.id === id)) ?? all[0].id;
  return (
    <Tabs label="Views of the preview" tabs={all} value={chosen} onChange={showTab}>
      <Content View={tabs.find(({ id }) => id === chosen)?.View} />
    </Tabs>
  );
}

function Content({ View }: Partial<PreviewTab>): ReactNode {
  const { nodeId, summary, isStale } = usePreviewed();
  const isMarkedStale = useDelayedFlag(isStale, STALE_AFTER_MILLISECONDS);
  const handle = summary?.handle;
  useEffect(() => closeLineage, [handle]);
  // Staleness affects only the frame. Without this, the start of every run would redraw the whole view.
  const view = useMemo(
    () =>
      View &&
      summary &&
      nodeId !== undefined && (
        <>
          <View summary={summary} nodeId={nodeId} />
          <LineageView handle={summary.handle} />
        </>
      ),
    [View, summary, nodeId],
  );

  const content = (): ReactNode => {
    if (!View) return <SpecEditor />;
    if (!summary || nodeId === undefined) return <NothingToShow nodeId={nodeId} />;
    return (
      <>
        {isMarkedStale && <StaleNotice nodeId={nodeId} />}
        <GroupChooser enclosures={summary.enclosures} />
        <div
          className={classes(styles.view, isMarkedStale && styles.stale)}
          data-stale={isStale || undefined}
          onKeyDown={({ key }) => key === 'Escape' && closeLineage()}
        >
          {view}
        </div>
      </>
    );
  };

  return (
    <ErrorBoundary name="This view" resetKey={handle}>
      <Suspense>{content()}</Suspense>
    </ErrorBoundary>
  );
}
