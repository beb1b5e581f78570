import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { dataError } from '../core/data/problem.ts';

function stampOf(path: string): string | undefined {
  const file = statSync(path, { bigint: true, throwIfNoEntry: false });
  return file && `${file.ino} ${file.size} ${file.mtimeNs}`;
}

/** Gives a check that throws once the file is no longer as it is now. What was read meanwhile may mix two versions. */
export function unchangedCheck(path: string): () => void {
  const stamp = stampOf(path);
  return () => {
    if (stampOf(path) === stamp) return;
    throw dataError('The file changed while it was being read. Run again when nothing is writing to it.', {
      input: basename(path),
    });
  };
}
