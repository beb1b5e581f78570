import { memo, type ReactNode } from 'react';
import { findNode } from '../../graph/index.ts';
import { useProject } from '../../project/store.ts';
import { ResultCard, SourceCard } from './EndCards.tsx';
import { StepCard } from './StepCard.tsx';

function Card({ id }: { id: string }): ReactNode {
  const node = useProject(({ graph }) => findNode(graph, id));
  if (!node) return null;
  if (node.kind === 'source') return <SourceCard node={node} />;
  return node.kind === 'result' ? <ResultCard node={node} /> : <StepCard node={node} />;
}

/** It reads its node from the store, so moving or selecting it draws nothing again. */
export const NodeCard = memo(Card, (before, after) => before.id === after.id);
