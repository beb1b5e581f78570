import { isSheetPattern } from '../data/wildcard.ts';
import type { ReadingOptions } from '../spec/reading-options.ts';
import type { InputFile, Reading, ReadRequest } from './format.ts';
import { readData } from './read.ts';

/** Whether even one file is read as a list of parts. */
export function readsParts({ sheet, fileColumn, sheetColumn }: ReadingOptions = {}): boolean {
  return isSheetPattern(sheet) || fileColumn !== undefined || sheetColumn !== undefined;
}

/** Reads an input: a file, or a list of files whose rows follow one another. */
export async function readFiles(files: InputFile | InputFile[], request: ReadRequest = {}): Promise<Reading> {
  if (!Array.isArray(files) && !readsParts(request.options))
    return readData(await files.bytes(), { ...request, fileName: files.name });
  return (await import('./several/read-parts.ts')).readParts([files].flat(), request);
}
