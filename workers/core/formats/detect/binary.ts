import { dataError } from '../../data/problem.ts';
import type { Format } from '../../spec/reading-options.ts';
import { latin1 } from '../bytes/bytes.ts';
import { isZip } from '../bytes/unpack.ts';
import { certainEncoding } from './encoding.ts';

/* eslint-disable no-control-regex -- signatures are bytes */

export const COMPOUND_FILE = '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1';

const OPEN_DATA = 'Open a CSV, Excel, JSON, XML, YAML, Parquet or SQLite file instead.';
const EXPORT = 'Export its data as CSV or as an Excel workbook.';
const UNPACK = 'Unpack it, and open the file in it.';

const UNSUPPORTED: [signature: RegExp, sentence: string][] = [
  [
    /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|II\*\0|MM\0\*|BM....\0\0\0\0|....ftyp(hei[cx]|avif|mif1))/s,
    `This is a picture, not data. ${OPEN_DATA}`,
  ],
  [
    /^(ID3[\x02-\x04]|OggS\0|fLaC|RIFF....(WAVE|AVI )|\0...ftyp|\x1a\x45\xdf\xa3)/s,
    `This is a sound or video file, not data. ${OPEN_DATA}`,
  ],
  [/^%PDF-\d/, 'This is a PDF document. Ask for the same table as CSV or as an Excel workbook.'],
  [/^\{\\rtf/, 'This is a rich text document. Save it as plain text, or paste its table.'],
  [
    /^(7z\xbc\xaf|Rar!\x1a|BZh\d1AY&SY|\xfd7zXZ\0|\x28\xb5\x2f\xfd|.{257}ustar[\0 ])/s,
    `This is an archive of a kind that Espalier does not open. ${UNPACK}`,
  ],
  [/^\0\x01\0\0Standard (Jet|ACE) DB/, `This is an Access database. ${EXPORT}`],
  [
    /^(ARROW1\0|Obj\x01|\x89HDF|\$FL[23]@|.{8}DUCK\x40)/s,
    `This data file is of a kind that Espalier does not read. ${EXPORT}`,
  ],
  [/^PARE.*\0/s, 'This Parquet file is encrypted. Save a copy without encryption.'],
];

/** The format of a binary file, or undefined for text. Throws on a binary format that cannot be read. */
export function binaryFormat(head: Uint8Array): Format | undefined {
  const start = latin1(head.subarray(0, 1024));
  if (start.startsWith('SQLite format 3\0')) return 'sqlite';
  if (/^PAR1([\0-\x08\x0e-\x1f]|$)/.test(start)) return 'parquet';
  // The oldest Excel files are records with no container.
  if (isZip(head) || start.startsWith(COMPOUND_FILE) || /^\x09[\0\x02\x04\x08][\x04-\x10]\0/.test(start)) return 'xlsx';
  const unsupported = UNSUPPORTED.find(([signature]) => signature.test(start));
  if (unsupported) throw dataError(unsupported[1]);
  if (certainEncoding(head)?.startsWith('utf-16')) return undefined;
  const controls = start.match(/[\0-\x08\x0e-\x19]/g)?.length ?? 0;
  if (controls > 1 + start.length / 50) {
    throw dataError(
      `This file is not text, nor in a format that Espalier reads. It may be damaged or encrypted. ${OPEN_DATA}`,
    );
  }
  return undefined;
}
