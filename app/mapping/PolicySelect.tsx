import type { ReactNode } from 'react';
import type { ConflictPolicy } from '../../workers/core/descriptions.ts';
import type { StepNode } from '../graph/index.ts';
import { patched } from '../graph/own-map.ts';
import { Select, type Option } from '../ui/index.ts';
import { editMap } from './actions.ts';
import { ownMapOf, tableNameOf } from './nodes.ts';

const POLICIES: Option<ConflictPolicy>[] = [
  { id: 'raise', label: 'stop', description: 'Nothing is dropped unseen.' },
  { id: 'ignore', label: 'keep the first', description: 'Later values are dropped.' },
  {
    id: 'override',
    label: 'keep the last',
    description: 'Earlier values are dropped, but a blank does not overwrite.',
  },
  { id: 'replace', label: 'replace the row', description: 'The last item counts whole, with its blanks.' },
];

/** What to do when a row recurs with a different value. */
export function PolicySelect({ node }: { node: StepNode }): ReactNode {
  return (
    <Select
      label={`On a conflict in ${tableNameOf(node)}`}
      hideLabel
      size="small"
      options={POLICIES}
      value={ownMapOf(node).conflictPolicy ?? 'raise'}
      onChange={(conflictPolicy) => editMap(node.id, (own) => patched(own, { conflictPolicy }))}
    />
  );
}
