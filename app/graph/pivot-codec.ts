import { isRecord, type PivotField, type PivotValue } from '../../workers/core/descriptions.ts';
import { plainCodec, type Codec } from './codec.ts';
import type { Config } from './graph.ts';

export interface Wells {
  rows: PivotField[];
  columns: PivotField[];
  values: PivotValue[];
}

const listIn = <Entry>(list: unknown): Entry[] => (Array.isArray(list) ? (list.filter(isRecord) as Entry[]) : []);

export function wellsOf({ rows, columns, values }: Config): Wells {
  return { rows: listIn(rows), columns: listIn(columns), values: listIn(values) };
}

const COUNT: readonly PivotValue[] = [{ name: 'count', expr: 'count()' }];

/** The step needs a value, so a node that has none yet counts rows. */
export function valuesOrCount(values: readonly PivotValue[]): readonly PivotValue[] {
  return values.length ? values : COUNT;
}

export const pivotCodec: Codec = {
  ...plainCodec,
  join: (config) => (wellsOf(config).values.length ? config : { ...config, values: COUNT }),
};
