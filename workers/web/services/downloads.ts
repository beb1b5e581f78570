import type { Kind } from '../../core/data/dataset.ts';
import type { Problem } from '../../core/data/problem.ts';
import type { Output, WriteOptions } from '../../core/formats/format.ts';
import type { FormatChoice } from '../../core/formats/write.ts';
import type { RunValues } from '../../core/spec/params.ts';
import { withParamValues } from '../../core/spec/shown-report.ts';
import type { Spec } from '../../core/spec/spec.ts';
import type { Handle } from '../protocol.ts';
import { results } from '../result-store.ts';
import { shownReportAt } from '../shown-report.ts';

export interface Download {
  blob: Blob;
  extension: string;
  warnings: Problem[];
}

async function zipped({ files }: Exclude<Output, string | Uint8Array>): Promise<Blob> {
  const { Zip, ZipDeflate, strToU8 } = await import('fflate');
  const parts: Uint8Array[] = [];
  const zip = new Zip((error, part) => {
    if (error) throw error;
    parts.push(part);
  });
  for (const { name, content } of files) {
    const entry = new ZipDeflate(name);
    zip.add(entry);
    entry.push(typeof content === 'string' ? strToU8(content) : content, true);
  }
  zip.end();
  return new Blob(parts as BlobPart[]);
}

export const downloads = {
  async formats(kind: Kind): Promise<FormatChoice[]> {
    const { formatsFor } = await import('../../core/formats/write.ts');
    return formatsFor(kind);
  },

  /** The same bytes as the command line writes. Where that is a folder, this is a zip of it. */
  async write(
    handle: Handle,
    format: string,
    given: WriteOptions,
    params?: Spec['params'],
    values?: RunValues,
  ): Promise<Download> {
    const settings = withParamValues(given.report ?? {}, { params }, values);
    const options = { ...given, report: shownReportAt(handle, settings) };
    const { dataset } = results.get(handle);
    const { formatsFor, writeData, writeInPieces } = await import('../../core/formats/write.ts');
    const extension = formatsFor(dataset.kind).find((choice) => choice.format === format)?.extensions[0] ?? format;
    const inPieces = await writeInPieces(dataset, format, options);
    if (inPieces) {
      // A blob of each piece lets the browser take it out of this worker's memory at once.
      const blob = new Blob(Array.from(inPieces.pieces, (piece) => new Blob([piece as BlobPart])));
      return { blob, extension, warnings: inPieces.warnings };
    }
    const { output, warnings } = await writeData(dataset, format, options);
    if (typeof output !== 'string' && 'files' in output)
      return { blob: await zipped(output), extension: 'zip', warnings };
    return { blob: new Blob([output as BlobPart]), extension, warnings };
  },
};
