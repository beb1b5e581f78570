import { counted, describeValue, showValue } from '../../data/describe.ts';
import { EspalierError, showDataPlace } from '../../data/problem.ts';
import type { Path, Value } from '../../data/value.ts';
import type { RowConflict } from './mapper.ts';
import type { LinkPlan, MapPlan, MappingPlan, RecordPlan } from './mapping/plan.ts';

/** Builds the errors for data that a mapping cannot take. `path` is the mapper's own array, so it is always current. */
export class MappingErrors {
  constructor(
    private readonly plan: MappingPlan,
    private readonly path: Path,
  ) {}

  notDictionary({ place, target }: LinkPlan, value: Value): EspalierError {
    return this.at(
      place,
      `"${target.table.name}" takes its rows from a dictionary, but here is ${describeValue(value)}.`,
    );
  }

  tooMany({ place, target }: LinkPlan, count: number): EspalierError {
    const cause = `A many-to-one link ("n-1") holds one row of "${target.table.name}", but here are ${counted(count, 'item')}.`;
    return this.at(place, `${cause} Make it many-to-many ("n-m").`);
  }

  wrongShape({ place, table }: MapPlan, value: Value, expected: RecordPlan | undefined): EspalierError {
    const wanted = expected ? 'a record with attributes' : 'a single value';
    const advice = typeof value === 'object' ? ' Store it whole in a column, or map it as what it is.' : '';
    return this.at(
      place,
      `"${table.name}" expects ${wanted}, but here is ${describeValue(value)}.${advice}`,
      expected?.path,
    );
  }

  noId({ place, table, idSlots: [slot] = [] }: MapPlan, values: readonly Value[], item: Value): EspalierError {
    const id = values[slot] ?? null;
    const cause = id === null ? 'this item has none' : `here it is ${describeValue(id)}, not text or a whole number`;
    return this.at(
      place,
      `"${table.columns[slot]}" is the id of "${table.name}", but ${cause}. Choose another id.`,
      [],
      item,
    );
  }

  conflict({ map, table, id, column, values: [old, value] }: RowConflict, earlier: Path | undefined): EspalierError {
    const there = earlier?.length ? `in ${showDataPlace({ path: earlier })}` : 'earlier';
    return this.at(
      map.place,
      `The row of "${table}" with the id ${showValue(id, 60)} has two values for "${column}": ${showValue(old, 60)} ` +
        `${there}, and ${showValue(value, 60)} here. Choose another id, or which value to keep on conflict.`,
    );
  }

  private at(place: Path, message: string, below: Path = [], item?: Value): EspalierError {
    const data = { path: [...this.path, ...below], ...(item !== undefined && { record: showValue(item) }) };
    return new EspalierError('data', [{ severity: 'error', message, spec: [...this.plan.place, ...place], data }]);
  }
}
