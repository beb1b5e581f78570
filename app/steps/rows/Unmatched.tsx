import type { ReactNode } from 'react';
import { counted } from '../../../workers/core/descriptions.ts';
import { useEngineQuery } from '../../engine/query.ts';
import { useIsStale, useSummary } from '../../engine/run-state.ts';
import { readTerm, tryParse } from '../../pickers/terms.ts';
import { Remark } from '../form/rows.tsx';
import type { ViewProps } from '../view.ts';

/** Counts the rows without a match. The added column is the last, so its empty cells are out of view. */
export function Unmatched({ node }: Pick<ViewProps, 'node'>): ReactNode {
  const handle = useSummary(node.id)?.handle;
  const isStale = useIsStale(node.id);
  const { from, on, as, key } = node.config;
  const isSet = from && on && typeof as === 'string' && typeof key === 'string';
  const { data } = useEngineQuery(
    ({ pickers }) => {
      if (!isSet || !handle || isStale) return undefined;
      const term = readTerm(tryParse(key));
      return pickers.unmatched(handle, as, term?.part ? undefined : term?.path);
    },
    [handle, isStale, isSet, as, key],
  );
  if (!data) return null;
  const { count, example } = data;
  if (!count) return <Remark>Every row has a match.</Remark>;
  return (
    <Remark>
      No match for {counted(count, 'row')}
      {example !== undefined && `, such as ${example}`}.
    </Remark>
  );
}
