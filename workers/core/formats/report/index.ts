import type { WriterEntry } from '../format.ts';

export const reportWriters = {} satisfies Record<string, WriterEntry<'value'>>;
