import type { Dataset } from '../../core/data/dataset.ts';
import { EspalierError } from '../../core/data/problem.ts';
import { fieldEntries, recordOf } from '../../core/data/record.ts';
import { withContract } from '../../core/export/contract.ts';
import { columnsOf } from '../../core/formats/field-survey.ts';
import type { Findings, Reading } from '../../core/formats/format.ts';
import { parseSpec } from '../../core/spec/check.ts';
import { looseName, type ReadingOptions } from '../../core/spec/reading-options.ts';

export interface Replacement {
  options: ReadingOptions;
  missing: string[];
}

/** The input's options as an exported spec would declare them. Undefined if the spec is invalid. */
export function contractOf(spec: string, name: string, reading?: Reading): ReadingOptions | undefined {
  if (!reading) return undefined;
  try {
    return withContract(parseSpec(spec), new Map([[name, { dataset: reading.dataset, findings: reading }]])).inputs[
      name
    ];
  } catch (error) {
    if (error instanceof EspalierError) return undefined;
    throw error;
  }
}

/** Adds to the user's own options only the parts of the contract that the new file does not already meet. */
export function replacementOf(
  own: ReadingOptions,
  contract: ReadingOptions,
  findings: Findings,
  dataset?: Dataset,
): Replacement {
  const found = columnsOf(findings, dataset);
  if (!found.length) return { options: own, missing: [] };
  const typeByName = new Map(found.map(({ name, type }) => [name, type]));
  const looseNames = new Set(found.map(({ name }) => looseName(name)));
  const unmet = fieldEntries(contract.columns ?? {}).filter(([name, type]) => typeByName.get(name) !== type);
  const options = { ...own };
  if (unmet.length) options.columns = recordOf([...fieldEntries(own.columns ?? {}), ...unmet]);
  if (contract.dateOrder && found.some(({ ambiguousDate }) => ambiguousDate)) options.dateOrder = contract.dateOrder;
  if (contract.lists?.some((path) => findings.detected.lists?.includes(path) === false)) options.lists = contract.lists;
  return { options, missing: unmet.map(([name]) => name).filter((name) => !looseNames.has(looseName(name))) };
}
