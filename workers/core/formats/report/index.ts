import type { WriterEntry } from '../format.ts';

export const reportWriters = {
  xlsx: {
    title: 'Excel workbook',
    extensions: ['xlsx'],
    load: async () => (await import('./write-outline.ts')).writeOutline,
  },
  html: {
    title: 'Web page, ready to print',
    extensions: ['html', 'htm'],
    load: async () => (await import('./write-page.ts')).writePage,
  },
} satisfies Record<string, WriterEntry<'value'>>;
