import type { ReactNode } from 'react';
import type { Problem } from '../../workers/core/descriptions.ts';
import { compileGraph } from '../graph/index.ts';
import { revealNode, useProject } from '../project/store.ts';
import { Button, Notice } from '../ui/index.ts';

interface RefusalProps {
  title: string;
  problem: Problem;
  onClose: () => void;
}

/** Why something cannot be exported, with a link to the node that causes it. */
export function Refusal({ title, problem, onClose }: RefusalProps): ReactNode {
  const nodeId = useProject(({ graph }) => problem.spec && compileGraph(graph).nodeOfPath(problem.spec));
  const show = nodeId !== undefined && (
    <Button
      size="small"
      onPress={() => {
        revealNode(nodeId);
        onClose();
      }}
    >
      Show the step
    </Button>
  );
  return (
    <Notice tone="warning" title={title} action={show}>
      {problem.message}
    </Notice>
  );
}
