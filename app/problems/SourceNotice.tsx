import type { ReactNode } from 'react';
import type { Problem } from '../../workers/core/descriptions.ts';
import { problemInFile } from '../engine/reading-words.ts';
import { fixesOfSource } from '../graph/index.ts';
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
  return (
    <Notice tone={SEVERITIES[problem.severity].tone} action={action}>
      {problemInFile(problem)}
      <FixButtons fixes={fixesOfSource(nodeId, problem.fixes)} />
    </Notice>
  );
}
