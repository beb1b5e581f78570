import { dataError, EspalierError, type Problem } from '../data/problem.ts';
import type { Format } from '../spec/reading-options.ts';
import { firstBytes } from './bytes/bytes.ts';
import { sampleOf, textSource } from './bytes/text.ts';
import { binaryFormat } from './detect/binary.ts';
import { detectEncoding, type DetectedEncoding } from './detect/encoding.ts';
import { textFormat } from './detect/text-format.ts';
import { emptyFindings, type ByteSource, type ReadContext, type ReadRequest, type TextSource } from './format.ts';
import { DEFAULT_MAX_BYTES } from './limits.ts';

// The setup that reading a whole file and streaming one share.

export interface ReadSession {
  context: ReadContext;
  warnings: Problem[];
  /** Adds the file's name to a caught error's problems. */
  withFileName(error: unknown): unknown;
}

export function startReading(request: ReadRequest): ReadSession {
  const {
    fileName,
    options = {},
    findings = emptyFindings(),
    maxBytes = DEFAULT_MAX_BYTES,
    maxTableBytes = maxBytes,
    signal,
    onProgress,
  } = request;
  const withName = (problem: Problem): Problem => {
    const { line, ...rest } = problem.data ?? {};
    const place = line && (findings.detected.format === 'xlsx' ? { row: line } : { line });
    return { ...problem, data: { input: fileName, ...rest, ...place } };
  };
  const warnings: Problem[] = [];
  findings.detected = { ...options };
  return {
    context: {
      options,
      findings,
      maxBytes,
      maxTableBytes,
      only: request.only,
      mayLack: request.mayLack,
      signal,
      onProgress: onProgress && ((progress) => onProgress({ ...progress, label: `Reading ${fileName ?? 'the file'}` })),
      warn: (problem) => void warnings.push(withName(problem)),
    },
    warnings,
    withFileName: (error) =>
      error instanceof EspalierError ? new EspalierError(error.fault, error.problems.map(withName)) : error,
  };
}

export interface DetectedFile extends DetectedEncoding {
  format: Format;
  chunks: TextSource;
}

const HEAD_BYTES = 4096;
const BINARY_WORDS: Partial<Record<Format, string>> = {
  xlsx: 'a workbook',
  parquet: 'a Parquet file',
  sqlite: 'a SQLite database',
};

const empty = (): EspalierError => dataError('This file is empty. Export or download it again.');

/** Finds the format and the encoding of an unpacked file, and notes them in the findings. */
export async function identify(
  source: ByteSource,
  name: string,
  context: ReadContext,
  size?: number,
): Promise<DetectedFile> {
  const { options, findings } = context;
  const head = await firstBytes(source, HEAD_BYTES);
  if (!head.length) throw empty();
  const binary = binaryFormat(head);
  if (binary && options.format && options.format !== binary) {
    throw dataError(
      `This is ${BINARY_WORDS[binary]}, but the option "format" says "${options.format}". Change or remove it.`,
    );
  }
  const { encoding, isValidUtf8 }: DetectedEncoding = binary
    ? { encoding: 'utf-8' }
    : await detectEncoding(source, head, context);
  if (!binary) findings.detected.encoding = encoding;
  const chunks = textSource(source, encoding, context, size);
  const sample = binary ? '' : await sampleOf(chunks);
  if (!binary && !sample.trim() && sample.length < HEAD_BYTES) throw empty();
  const format = (findings.detected.format = binary ?? options.format ?? textFormat(sample, name));
  return { format, encoding, isValidUtf8, chunks };
}
