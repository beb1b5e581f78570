import { forestReaders } from './forests/index.ts';
import type { Value } from '../data/value.ts';
import type { Batches, ReadContext, Reader, TextSource } from './format.ts';
import { tableReaders } from './tables/index.ts';

/** Returns undefined if the text turns out not to be streamable. */
type RowOpener = (source: TextSource, context: ReadContext) => Promise<Batches | undefined>;

export const rowOpeners = {
  csv: async () => (await import('./csv/read-csv.ts')).openCsv,
  jsonl: async () => (await import('./json/read-lines.ts')).openJsonLines,
} satisfies Record<string, () => Promise<RowOpener>>;

const readJson = async (): Promise<Reader> => (await import('./json/read-json.ts')).readJson;

function collecting(open: RowOpener): Reader {
  return async (file) => {
    const batches = await open(file.chunks, file);
    if (!batches) return (await readJson())(file);
    const data: Value[] = [];
    for await (const batch of batches()) for (const item of batch) data.push(item);
    return { kind: 'value', data };
  };
}

/** Each reader is imported, with its library, on first use. */
export const readers: Record<string, (() => Promise<Reader>) | undefined> = {
  csv: async () => (await import('./csv/read-table.ts')).readCsvTable,
  jsonl: async () => collecting(await rowOpeners.jsonl()),
  json: readJson,
  xlsx: async () => (await import('./workbook/read-workbook.ts')).readWorkbook,
  yaml: async () => (await import('./yaml/read-yaml.ts')).readYaml,
  xml: async () => (await import('./xml/read-xml.ts')).readXml,
  parquet: async () => (await import('./parquet/read-parquet.ts')).readParquet,
  tables: async () => (await import('./json/read-tables.ts')).readTables,
  ...tableReaders,
  ...forestReaders,
};
