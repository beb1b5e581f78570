import type { ReactNode } from 'react';
import { compileGraph, ensureResult, inputOf, isReady, isStepOrPart, type GraphNode } from '../../graph/index.ts';
import { childrenOf, isInside } from '../../graph/index.ts';
import { editGraph, useProject } from '../../project/store.ts';
import { Button } from '../../ui/index.ts';
import styles from './node.module.css';

/** Why a node is not in the spec, on the node where something can be done about it. */
export function DraftNote({ node }: { node: GraphNode }): ReactNode {
  const isOpenEnd = useProject(
    ({ graph }) =>
      node.kind === 'step' &&
      compileGraph(graph).leaving(node.id) !== undefined &&
      !isInside(graph, { node: node.id }) &&
      childrenOf(graph, node.id).every(({ input }) => input?.port !== undefined),
  );
  if (!inputOf(node)) return <p className={styles.draftNote}>Draft: wire it up, or drag it onto a wire.</p>;
  if (isStepOrPart(node) && !isReady(node)) return <p className={styles.draftNote}>Draft: fill it in to use it.</p>;
  if (!isOpenEnd) return null;
  return (
    <p className={styles.draftNote}>
      Draft
      <Button size="small" onPress={() => editGraph((graph) => ensureResult(graph, node.id, 'result'))}>
        Make it a result
      </Button>
    </p>
  );
}
