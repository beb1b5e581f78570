import type { Summary } from '../../workers/web/protocol.ts';
import { useEngineQuery } from '../engine/query.ts';
import { offeredFields, termFormula, type Items } from './terms.ts';

/** A picker's input. Dates with times are flagged, since "on or before" a day would miss most of that day. */
export function useItems(arriving: Summary | undefined): Items {
  const items = arriving ?? { fields: [] };
  const dates = offeredFields(items).flatMap(({ type, path }) => (type === 'date' ? [path] : []));
  const { data } = useEngineQuery(
    (engine) => (arriving && dates.length ? engine.pickers.timed(arriving.handle, dates) : undefined),
    [arriving?.handle],
  );
  return { ...items, timed: data?.map((path) => termFormula({ path })) };
}
