import type { ReactNode } from 'react';
import { isSheetPattern, showProblem, type Problem } from '../../workers/core/descriptions.ts';
import { problemInFile } from '../engine/reading-words.ts';
import { findNode, fixesOfSource } from '../graph/index.ts';
import { useProject } from '../project/store.ts';
import { Notice } from '../ui/index.ts';
import { FixButtons } from './FixButtons.tsx';
import { SEVERITIES } from './severity.ts';

interface SourceNoticeProps {
  nodeId: string;
  problem: Problem;
  action?: ReactNode;
}

/** What a reader said of a source's file, with its fixes. */
export function SourceNotice({ nodeId, problem, action }: SourceNoticeProps): ReactNode {
  const hasParts = useProject(({ graph }) => {
    const node = findNode(graph, nodeId);
    return node?.kind === 'source' && (node.moreFiles !== undefined || isSheetPattern(node.options.sheet));
  });
  return (
    <Notice tone={SEVERITIES[problem.severity].tone} action={action}>
      {hasParts ? showProblem(problem) : problemInFile(problem)}
      <FixButtons fixes={fixesOfSource(nodeId, problem.fixes)} />
    </Notice>
  );
}
