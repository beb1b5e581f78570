import { counted, describeValue, showValue } from '../../data/describe.ts';
import { EspalierError, showDataPlace } from '../../data/problem.ts';
import type { Path, Value } from '../../data/value.ts';
import type { Clash } from './mapper.ts';
import type { LinkPlan, MapPlan, Plan, RecordPlan } from './mapping/plan.ts';

/** Data that a mapping cannot take. Each error has the place of its TableMap, and that of the item as `path` has it then. */
export class Faults {
  constructor(
    private readonly plan: Plan,
    private readonly path: Path,
  ) {}

  notDictionary({ place, target }: LinkPlan, held: Value): EspalierError {
    return this.at(
      place,
      `"${target.table.name}" takes its rows from a dictionary, but here is ${describeValue(held)}.`,
    );
  }

  tooMany({ place, target }: LinkPlan, count: number): EspalierError {
    const fault = `A many-to-one link ("n-1") holds one row of "${target.table.name}", but here are ${counted(count, 'item')}.`;
    return this.at(place, `${fault} Make it many-to-many ("n-m").`);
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
    const fault = id === null ? 'this item has none' : `here it is ${describeValue(id)}, not text or a whole number`;
    return this.at(
      place,
      `"${table.columns[slot]}" is the id of "${table.name}", but ${fault}. Choose another id.`,
      [],
      item,
    );
  }

  clash({ map, table, id, column, values: [old, value] }: Clash, earlier: Path | undefined): EspalierError {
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
