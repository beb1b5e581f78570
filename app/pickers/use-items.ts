import type { Summary } from '../../workers/web/protocol.ts';
import { useEngineQuery } from '../engine/query.ts';
import { paramsOf, type NamedParam } from '../graph/index.ts';
import { useProject } from '../project/store.ts';
import { offeredFields, termFormula, type Items } from './terms.ts';

/** A picker's input. Dates with times are flagged, to offer their day. A condition compares by the day as it is. */
export function useItems(arriving: Summary | undefined, flagsTimes: boolean): Items {
  const items = arriving ?? { fields: [] };
  const dates = offeredFields(items).flatMap(({ type, path }) => (type === 'date' ? [path] : []));
  const { data } = useEngineQuery(
    (engine) => (arriving && flagsTimes && dates.length ? engine.pickers.timed(arriving.handle, dates) : undefined),
    [arriving?.handle, flagsTimes],
  );
  return { ...items, timed: data?.map((path) => termFormula({ path })) };
}

export function useParams(): NamedParam[] {
  const params = useProject(({ graph }) => graph.params);
  const paramValues = useProject(({ graph }) => graph.paramValues);
  return paramsOf({ params, paramValues });
}
