import { startTransition, useEffect, useState, type ReactNode } from 'react';
import { Canvas } from '../canvas/Canvas.tsx';
import { nodeAt } from '../canvas/hit-test.ts';
import { Palette } from '../canvas/palette/Palette.tsx';
import { DataPanel } from '../data/DataPanel.tsx';
import { RunLoop } from '../engine/run-loop.ts';
import { childrenOf, inputOf, type Graph, type GraphNode } from '../graph/index.ts';
import { takeFiles } from '../intake/take-files.ts';
import { OffersDialog } from '../offers/OffersDialog.tsx';
import { ParameterControls } from '../parameters/ParameterControls.tsx';
import { PreviewPanel, ProblemRows } from '../preview/index.ts';
import { offerFor, useOffering } from '../project/offering.ts';
import { StorageWarning } from '../project/StorageWarning.tsx';
import { useProject } from '../project/store.ts';
import { dropFiles } from '../source/change-files.ts';
import { usePastedFiles } from '../source/paste.ts';
import { SourceDialogs } from '../source/SourceDialogs.tsx';
import { useFileDrop } from '../ui/file-drop.ts';
import { ErrorBoundary } from '../ui/index.ts';
import { RunNotice, RunProgress } from './RunProgress.tsx';
import { SidePanel } from './SidePanel.tsx';
import { StatusBar } from './StatusBar.tsx';
import styles from './Studio.module.css';
import { TopBar } from './TopBar.tsx';

/** A panel that has thrown is rendered again after each edit. */
function Guarded({ name, children }: { name: string; children: ReactNode }): ReactNode {
  const graph = useProject((project) => project.graph);
  return (
    <ErrorBoundary name={name} resetKey={graph}>
      {children}
    </ErrorBoundary>
  );
}

/** Appears this many frames late. Putting all the panels on the page in one task would hold it up noticeably. */
function Deferred({ frames, children }: { frames: number; children: ReactNode }): ReactNode {
  const [waited, setWaited] = useState(0);
  useEffect(() => {
    if (waited >= frames) return;
    const request = requestAnimationFrame(() => startTransition(() => setWaited(waited + 1)));
    return () => cancelAnimationFrame(request);
  }, [waited, frames]);
  return waited >= frames && children;
}

function Offers(): ReactNode {
  const { sourceId } = useOffering();
  useEffect(() => () => offerFor(undefined), []);
  return sourceId && <OffersDialog key={sourceId} sourceId={sourceId} />;
}

function FileDrop(): ReactNode {
  usePastedFiles(takeFiles);
  return (
    useFileDrop((files, at) => dropFiles(files, nodeAt(at))) && (
      <div className={styles.dropHint}>
        <span>Drop the file to add it to this project, or on a file’s node to join or replace that</span>
      </div>
    )
  );
}

/** A cross table needs the room that such a canvas does not. */
function isOneLineWithPivot(graph: Graph): boolean {
  const { nodes } = graph;
  const isInLine = (node: GraphNode): boolean =>
    inputOf(node)?.port === undefined && childrenOf(graph, node.id).length < 2;
  return (
    nodes.some((node) => node.kind === 'step' && node.type === 'pivot') &&
    nodes.filter((node) => !inputOf(node)).length === 1 &&
    nodes.every(isInLine)
  );
}

export function Studio({ projectId }: { projectId: string }): ReactNode {
  const [loop] = useState(() => new RunLoop(projectId));
  useEffect(() => loop.start(), [loop]);
  const isWide = useProject(({ graph }) => isOneLineWithPivot(graph));
  return (
    <div className={styles.studio}>
      <TopBar projectId={projectId} />
      <StorageWarning className={styles.banner} />
      <RunNotice loop={loop} />
      <main className={styles.panels}>
        <SidePanel side="left" label="Data and steps" className={styles.left}>
          <div className={styles.data}>
            <Guarded name="The data">
              <DataPanel />
            </Guarded>
          </div>
          <div className={styles.palette}>
            <Guarded name="The list of steps">
              <Palette />
            </Guarded>
          </div>
        </SidePanel>
        <div className={styles.canvas}>
          <Guarded name="The canvas">
            <Deferred frames={1}>
              <Canvas />
            </Deferred>
          </Guarded>
        </div>
        <SidePanel side="right" label="Preview" isWide={isWide}>
          <Guarded name="The parameters">
            <ParameterControls />
          </Guarded>
          <Guarded name="The preview">
            <Deferred frames={2}>
              <PreviewPanel />
            </Deferred>
          </Guarded>
          <RunProgress loop={loop} />
        </SidePanel>
        <FileDrop />
      </main>
      <StatusBar />
      <ErrorBoundary name="The suggestions">
        <Deferred frames={3}>
          <Offers />
        </Deferred>
      </ErrorBoundary>
      <Guarded name="The file’s details">
        <SourceDialogs />
        <ProblemRows />
      </Guarded>
    </div>
  );
}
