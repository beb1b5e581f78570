import type { Compressors, FileMetaData } from 'hyparquet';
import { getMaxDefinitionLevel, getMaxRepetitionLevel, getSchemaPath } from 'hyparquet/src/schema.js';
import type { Work } from '../../data/work.ts';
import { chunksOf, ensure, openPage, PLAIN_DICTIONARY, RLE, RLE_DICTIONARY } from './pages.ts';
import { countRuns } from './runs.ts';

/** The library allocates and loops by whatever counts a page declares, so they are checked first. */
export function* checkPages(
  bytes: Uint8Array,
  metadata: FileMetaData,
  compressors: Compressors,
  maxBytes: number,
): Work<void> {
  const chunks = chunksOf(bytes, metadata, maxBytes);
  for (const [done, { column, pages }] of chunks.entries()) {
    const path = getSchemaPath(metadata.schema, column.path_in_schema);
    const widths = [getMaxRepetitionLevel(path), getMaxDefinitionLevel(path)].map((level) => 32 - Math.clz32(level));
    for (const page of pages) {
      const { count, encoding, isDictionary } = page;
      if (isDictionary || !count) continue;
      const { levels, values } = openPage(page, widths, column, compressors);
      ensure(widths.every((width, i) => !width || countRuns(levels[i], width, count) >= count));
      if (![PLAIN_DICTIONARY, RLE, RLE_DICTIONARY].includes(encoding)) continue;
      if (column.type === 'BOOLEAN') countRuns(values.subarray(4), 1, count);
      else countRuns(values.subarray(1), values[0], count);
    }
    yield { done, total: chunks.length };
  }
}
