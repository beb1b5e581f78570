import type { Kind } from '../data/dataset.ts';
import { forestWriters } from './forests/index.ts';
import type { WriterEntry } from './format.ts';
import { reportWriters } from './report/index.ts';
import { tableWriters } from './tables/index.ts';

const json = { title: 'JSON', extensions: ['json'] };

export const writers: { [K in Kind]: Record<string, WriterEntry<K>> } = {
  value: {
    json: { ...json, load: async () => (await import('./json/write-json.ts')).writeJson },
    ...reportWriters,
  },
  tables: {
    json: { ...json, load: async () => (await import('./json/write-json.ts')).writeTablesJson },
    ...tableWriters,
  },
  forest: {
    json: { ...json, load: async () => (await import('./json/write-json.ts')).writeForestJson },
    ...forestWriters,
  },
};
