import type { FileMetaData } from 'hyparquet';
import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';
import { cutShort, viewOf } from '../bytes/bytes.ts';
import { tooLarge } from '../limits.ts';

/** A run of equal values takes no room in the file, so each value counts as this many bytes at least. */
const BYTES_PER_VALUE = 8;

type Counts = { field_1?: number } | undefined;

/** Measures the file by the headers of its pages, which is what the library goes by when it sets memory aside. */
export function checkPages(
  bytes: Uint8Array,
  { row_groups: groups, num_rows: rowCount }: FileMetaData,
  maxBytes: number,
): void {
  let [size, values, rows] = [0, 0, 0n];
  for (const { columns, num_rows: groupRows } of groups) {
    rows += groupRows;
    if (!columns.length || groupRows < 0) throw cutShort('Parquet file');
    for (const { meta_data: column } of columns) {
      if (!column || column.num_values < groupRows) throw cutShort('Parquet file');
      const start = Number(column.dictionary_page_offset || column.data_page_offset);
      const reader = { view: viewOf(bytes.subarray(start, start + Number(column.total_compressed_size))), offset: 0 };
      let found = 0;
      while (reader.offset < reader.view.byteLength - 1) {
        const header = deserializeTCompactProtocol(reader);
        const [unpacked, packed] = [header.field_2, header.field_3] as number[];
        const count = ((header.field_5 ?? header.field_8) as Counts)?.field_1 ?? 0;
        const entries = (header.field_7 as Counts)?.field_1 ?? 0;
        if (!(unpacked >= 0 && packed >= 0 && count >= 0 && entries <= unpacked * 8 + 1))
          throw cutShort('Parquet file');
        reader.offset += packed;
        size += unpacked;
        found += count;
      }
      if (found !== Number(column.num_values)) throw cutShort('Parquet file');
      values += found;
      if (Math.max(size, values * BYTES_PER_VALUE) > maxBytes) throw tooLarge(maxBytes, true);
    }
  }
  if (rows !== rowCount) throw cutShort('Parquet file');
}
