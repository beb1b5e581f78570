import type { Kind } from '../data/dataset.ts';
import { forestWriters } from './forests/index.ts';
import type { WriterEntry } from './format.ts';
import { reportWriters } from './report/index.ts';
import { tableWriters } from './tables/index.ts';

const json = {
  title: 'JSON',
  extensions: ['json'],
  loadPieces: async () => (await import('./json/write-json.ts')).jsonInPieces,
};
const csv = { title: 'CSV', extensions: ['csv'] };
const parquet = { title: 'Parquet', extensions: ['parquet'] };

export const writers: { [K in Kind]: Record<string, WriterEntry<K>> } = {
  value: {
    json: { ...json, load: async () => (await import('./json/write-json.ts')).writeJson },
    jsonl: {
      title: 'JSON Lines',
      extensions: ['jsonl', 'ndjson'],
      load: async () => (await import('./json/write-json.ts')).writeJsonLines,
      loadPieces: async () => (await import('./json/write-json.ts')).jsonLinesInPieces,
    },
    csv: {
      ...csv,
      load: async () => (await import('./csv/write-csv.ts')).csvWriter(','),
      loadPieces: async () => (await import('./csv/write-csv.ts')).csvInPieces(','),
    },
    tsv: {
      title: 'Tab-separated text',
      extensions: ['tsv'],
      load: async () => (await import('./csv/write-csv.ts')).csvWriter('\t'),
      loadPieces: async () => (await import('./csv/write-csv.ts')).csvInPieces('\t'),
    },
    yaml: {
      title: 'YAML',
      extensions: ['yaml', 'yml'],
      load: async () => (await import('./yaml/write-yaml.ts')).writeYaml,
    },
    xml: { title: 'XML', extensions: ['xml'], load: async () => (await import('./xml/write-xml.ts')).writeXml },
    parquet: { ...parquet, load: async () => (await import('./parquet/write-parquet.ts')).writeParquet },
    ...reportWriters,
  },
  tables: {
    json: { ...json, load: async () => (await import('./json/write-json.ts')).writeTablesJson },
    ...tableWriters,
    xlsx: {
      title: 'Excel workbook',
      extensions: ['xlsx'],
      load: async () => (await import('./workbook/write-workbook.ts')).writeTablesWorkbook,
    },
    csv: { ...csv, load: async () => (await import('./csv/write-csv.ts')).writeTablesCsv },
    parquet: { ...parquet, load: async () => (await import('./parquet/write-parquet.ts')).writeTablesParquet },
  },
  forest: {
    json: { ...json, load: async () => (await import('./json/write-json.ts')).writeForestJson },
    ...forestWriters,
  },
};
