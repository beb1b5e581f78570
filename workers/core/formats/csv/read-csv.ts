import Papa from 'papaparse';
import type { Dataset } from '../../data/dataset.ts';
import { uniqueNames } from '../../data/names.ts';
import { recordMaker } from '../../data/record.ts';
import type { SourceFile } from '../format.ts';

export function readCsv(file: SourceFile): Dataset {
  const { delimiter } = file.options;
  const [header = [], ...rows] = Papa.parse<string[]>(file.text(), { delimiter, skipEmptyLines: true }).data;
  const isNumber = header.map((_, i) =>
    rows.every((row) => !row[i] || String(Number(row[i])) === row[i].replace(/(\.\d*[1-9])0+$|\.0+$/, '$1')),
  );
  const makeRow = recordMaker(uniqueNames(header.map((name) => name.trim())));
  const convert = (row: string[]) => header.map((_, i) => (!row[i] ? null : isNumber[i] ? Number(row[i]) : row[i]));
  return { kind: 'value', data: rows.map((row) => makeRow(convert(row))) };
}
