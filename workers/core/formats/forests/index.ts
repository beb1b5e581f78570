import type { Reader, WriterEntry } from '../format.ts';

export const forestReaders = {} satisfies Record<string, () => Promise<Reader>>;

export const forestWriters = {} satisfies Record<string, WriterEntry<'forest'>>;
