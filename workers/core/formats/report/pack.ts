import type { Value } from '../../data/value.ts';
import type { PackedReport, WriteOptions } from '../format.ts';

/** The reports to write, each with its name. A lone one goes by the title of the whole. */
export function reportsOf(data: Value, { title, report, pack }: WriteOptions): PackedReport[] {
  return [{ name: pack?.name ?? (title || 'Report'), data, report }, ...(pack?.others ?? [])];
}
