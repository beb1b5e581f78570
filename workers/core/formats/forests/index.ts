import type { Reader, Writer, WriterEntry } from '../format.ts';

type DialectName = 'brackets' | 'ptb' | 'tueba';

const loadReader = (name: DialectName) => async (): Promise<Reader> =>
  (await import('./read-brackets.ts')).bracketsReader((await import('./dialects.ts'))[name]);

const loadWriter = (name: DialectName) => async (): Promise<Writer<'forest'>> =>
  (await import('./write-brackets.ts')).bracketsWriter((await import('./dialects.ts'))[name]);

export const forestReaders = {
  brackets: loadReader('brackets'),
  ptb: loadReader('ptb'),
  tueba: loadReader('tueba'),
  negra: async () => (await import('./read-negra.ts')).readNegra,
  forest: async () => (await import('./read-json.ts')).readForestJson,
} satisfies Record<string, () => Promise<Reader>>;

export const forestWriters = {
  brackets: { title: 'Brackets', extensions: ['brackets', 'txt'], load: loadWriter('brackets') },
  ptb: { title: 'Penn Treebank', extensions: ['ptb', 'mrg'], load: loadWriter('ptb') },
  tueba: { title: 'TüBa brackets', extensions: ['tueba'], load: loadWriter('tueba') },
  negra: {
    title: 'NEGRA export',
    extensions: ['negra', 'export'],
    load: async () => (await import('./write-negra.ts')).writeNegra,
  },
  conllx: {
    title: 'CoNLL-X',
    extensions: ['conllx', 'conll'],
    load: async () => (await import('./write-conllx.ts')).writeConllx,
  },
  cypher: {
    title: 'Cypher for Neo4j',
    extensions: ['cypher', 'cql'],
    load: async () => (await import('./write-cypher.ts')).writeCypher,
  },
} satisfies Record<string, WriterEntry<'forest'>>;
