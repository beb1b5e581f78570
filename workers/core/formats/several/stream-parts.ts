import { amended } from '../../data/problem.ts';
import type { ReadingOptions } from '../../spec/reading-options.ts';
import { FieldSurvey, isSurveyed } from '../field-survey.ts';
import type { Batches, FileNames, Findings } from '../format.ts';
import type { RowStream } from '../stream.ts';
import { documentAligner, rowAligner } from './align.ts';
import { missingColumnWarnings } from './findings.ts';
import { Part, type Opener } from './part.ts';
import { partOptions, settle } from './settle.ts';

export interface StreamedFile extends FileNames {
  /** As `openRows`. */
  open(options: ReadingOptions, findings: Findings): Promise<RowStream | undefined>;
}

export type Rows = Pick<RowStream, 'batches' | 'warnings'>;

function openerOf(file: StreamedFile): Opener<RowStream | undefined> {
  return async (options, findings) => {
    const rows = await file.open(options, findings);
    if (!rows || isSurveyed(rows)) return { rows, columns: findings.columns, warnings: [] };
    const survey = new FieldSurvey();
    for await (const batch of rows.batches()) survey.add(batch);
    return { rows, columns: survey.columns(), warnings: [] };
  };
}

/** The same rows as `readParts` gives, in bounded memory. Undefined unless every file is CSV or JSON Lines. */
export async function streamParts(files: readonly StreamedFile[], options: ReadingOptions): Promise<Rows | undefined> {
  const parts = files.map((file) => new Part(file, partOptions(options), openerOf(file)));
  for (const part of parts) {
    await part.open();
    if (part.opened && !part.opened.rows) return undefined;
  }
  const { names, problems } = await settle(parts, options);
  const streamOf = (part: (typeof parts)[number]): RowStream => part.result().rows as RowStream;
  const takeWarnings = (part: (typeof parts)[number]) => streamOf(part).warnings.splice(0).map(part.placed);
  const warnings = [...parts.flatMap(takeWarnings), ...missingColumnWarnings(parts, names), ...problems];
  const isFlat = parts.every(({ findings }) => isSurveyed(findings));
  const batches: Batches = async function* () {
    for (const part of parts) {
      const align = isFlat ? rowAligner(part, names, options) : documentAligner(part, options);
      try {
        for await (const batch of streamOf(part).batches()) yield batch.map(align);
      } catch (error) {
        throw amended(error, part.placed);
      }
      warnings.push(...takeWarnings(part));
    }
  };
  return { batches, warnings };
}
