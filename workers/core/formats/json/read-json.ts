import type { Dataset } from '../../data/dataset.ts';
import { parseJson } from '../../data/parse-json.ts';
import type { SourceFile } from '../format.ts';

export function readJson(file: SourceFile): Dataset {
  return { kind: 'value', data: parseJson(file.text(), { warn: file.warn }) };
}
