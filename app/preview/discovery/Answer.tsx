import type { ReactNode } from 'react';
import type { EngineQuery } from '../../engine/query.ts';
import { Notice, Waiting } from '../../ui/index.ts';

/** Shows the last answer until a newer one comes, so that a view does not flicker while a slider moves. */
export function Answer<T>({ query, children }: { query: EngineQuery<T>; children: (data: T) => ReactNode }): ReactNode {
  if (query.problems) return <Notice tone="error">{query.problems[0].message}</Notice>;
  return query.data === undefined ? <Waiting>Looking through the trees…</Waiting> : children(query.data);
}
