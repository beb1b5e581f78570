import type { Dataset } from '../../core/data/dataset.ts';
import { EspalierError } from '../../core/data/problem.ts';
import { fieldEntries, recordOf } from '../../core/data/record.ts';
import { isSheetPattern } from '../../core/data/wildcard.ts';
import { withContract } from '../../core/export/contract.ts';
import { columnsOf } from '../../core/formats/field-survey.ts';
import type { Findings, InputFile, Reading, ReadRequest } from '../../core/formats/format.ts';
import { parseSpec } from '../../core/spec/check.ts';
import { looseName, type ReadingOptions } from '../../core/spec/reading-options.ts';
import { lookAtSheets, overlap } from './source-likeness.ts';

export interface Replacement {
  options: ReadingOptions;
  missing: string[];
  /** The sheets to choose from, the likeliest first, if it is not clear which one is meant. */
  sheets?: string[];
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
  // Whatever is changed to make the file readable, the columns in use must then still be asked for.
  if (!found.length)
    return { options: dataset || !contract.columns ? own : { ...own, columns: contract.columns }, missing: [] };
  const typeByName = new Map(found.map(({ name, type }) => [name, type]));
  const looseNames = new Set(found.map(({ name }) => looseName(name)));
  const unmet = fieldEntries(contract.columns ?? {}).filter(([name, type]) => typeByName.get(name) !== type);
  const options = { ...own };
  if (unmet.length) options.columns = recordOf([...fieldEntries(own.columns ?? {}), ...unmet]);
  if (contract.dateOrder && found.some(({ ambiguousDate }) => ambiguousDate)) options.dateOrder = contract.dateOrder;
  if (contract.lists?.some((path) => findings.detected.lists?.includes(path) === false)) options.lists = contract.lists;
  return { options, missing: unmet.map(([name]) => name).filter((name) => !looseNames.has(looseName(name))) };
}

/** `request` is that of a read which has just been tried. */
export async function sheetsToOffer(
  file: InputFile,
  request: ReadRequest,
  former: Findings,
): Promise<string[] | undefined> {
  const { sheets: all = [], visibleSheets: sheets = [] } = request.findings ?? {};
  const wanted = request.options?.sheet;
  const isThere = (name: string): boolean => all.some((sheet) => looseName(sheet) === looseName(name));
  const isClear = wanted === undefined ? sheets.length < 2 : isSheetPattern(wanted) || isThere(wanted);
  if (isClear || !sheets.length) return undefined;
  const names = new Set(former.columns.map(({ name }) => looseName(name)));
  const looks = await lookAtSheets(await file.bytes(), sheets, { ...request, fileName: file.name });
  const fits = looks.map((look) => overlap(look.names, names));
  return [...sheets.keys()].sort((a, b) => fits[b] - fits[a]).map((place) => sheets[place]);
}
