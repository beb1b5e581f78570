import type { Reader, WriterEntry } from '../format.ts';

export const tableReaders = {} satisfies Record<string, () => Promise<Reader>>;

export const tableWriters = {} satisfies Record<string, WriterEntry<'tables'>>;
