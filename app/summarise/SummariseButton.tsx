import { Sigma } from 'lucide-react';
import { lazy, useState, type ReactNode } from 'react';
import { usePreviewed, useSummary } from '../engine/run-state.ts';
import { pathToSource, stepTypeOf, type Graph, type GraphNode } from '../graph/index.ts';
import { useProject } from '../project/store.ts';
import { Button, LazyDialog } from '../ui/index.ts';
import { rowsOf } from './rows.ts';

const SummariseDialog = lazy(async () => ({ default: (await import('./SummariseDialog.tsx')).SummariseDialog }));

function endsRows(op: string): boolean {
  const rows = stepTypeOf(op)?.rows;
  return rows === 'grouped' || rows === 'consumed';
}

/** The last node up to this one whose rows are not yet grouped. */
function lastRows(graph: Graph, id: string): GraphNode | undefined {
  const line = pathToSource(graph, id);
  const end = line.findLastIndex(
    (node) => node.kind === 'step' && (endsRows(node.type) || node.input?.port !== undefined),
  );
  return line.slice(end + 1).find(({ kind }) => kind === 'step' || kind === 'source');
}

/** Summarises the rows as the steps so far leave them: after a Filter or a Look up, say. */
export function SummariseButton(): ReactNode {
  const { nodeId } = usePreviewed();
  const sourceId = useProject(({ graph }) => (nodeId === undefined ? undefined : lastRows(graph, nodeId)?.id));
  const summary = useSummary(sourceId);
  const [isOpen, setIsOpen] = useState(false);
  const isOffered = sourceId !== undefined && summary && rowsOf(summary);
  return (
    <>
      <Button size="small" variant="quiet" icon={Sigma} isDisabled={!isOffered} onPress={() => setIsOpen(true)}>
        Summarise
      </Button>
      {isOpen && isOffered && (
        <LazyDialog name="Summarise" onClose={() => setIsOpen(false)}>
          <SummariseDialog
            sourceId={sourceId}
            name={summary.label}
            summary={summary}
            onClose={() => setIsOpen(false)}
          />
        </LazyDialog>
      )}
    </>
  );
}
