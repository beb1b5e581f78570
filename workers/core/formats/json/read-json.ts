import type { Dataset } from '../../data/dataset.ts';
import { counted } from '../../data/describe.ts';
import { JsonParser } from '../../data/json-parser.ts';
import { parseNatively } from '../../data/parse-json.ts';
import type { SourceFile } from '../format.ts';
import { withDeclaredFields } from '../grid/records.ts';

export function readJson(file: SourceFile): Dataset {
  const text = file.text();
  const quick = parseNatively(text);
  const values = quick === undefined ? new JsonParser(text, { warn: file.warn }).documents() : [quick];
  if (values.length > 1)
    file.findings.notes.push(`The file's ${counted(values.length, 'document')} are read as a list.`);
  return { kind: 'value', data: withDeclaredFields(values.length > 1 ? values : values[0], file) };
}
