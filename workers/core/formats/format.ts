import type { DataOf, Dataset, Kind } from '../data/dataset.ts';
import type { Problem } from '../data/problem.ts';
import type { Value } from '../data/value.ts';
import type { Watch } from '../data/work.ts';
import type { ColumnType, ReadingOptions } from '../spec/reading-options.ts';
import type { ReportSettings } from '../spec/report-settings.ts';

export interface ReadRequest extends Watch {
  /** For messages, and its extension for detection. */
  fileName?: string;
  options?: ReadingOptions;
  /** The largest file, after unpacking. */
  maxBytes?: number;
  /** Filled in as the reading goes, so that a caller has what was found before a failure. */
  findings?: Findings;
}

/** A column of rows, or a path of XML values. */
export interface ColumnFinding {
  name: string;
  /** The name in the file, before `columns` and `rename` respell it. */
  header: string;
  /** Absent when the column is empty, nested or of several types. */
  type?: ColumnType;
  /** From 0 to 1. */
  emptyShare: number;
  /** One of its dates, if they all fit both orders and so stayed text. */
  ambiguousDate?: string;
}

/** What a reader learnt about a file. */
export interface Findings {
  /** The options in force, whether given or detected. Given back as options, they read the file the same way. */
  detected: ReadingOptions;
  /** What was skipped or converted, in sentences. */
  notes: string[];
  columns: ColumnFinding[];
  sheets: string[];
  /** A row near the end that looks like a total, and the `footerRows` that would skip it. */
  totalRow?: { label: string; line: number; footerRows: number };
  /** The first rows of a grid that are not empty, to choose a header from. */
  topRows?: { number: number; text: string }[];
}

export interface Reading extends Findings {
  dataset: Dataset;
  warnings: Problem[];
}

export function emptyFindings(): Findings {
  return { detected: {}, notes: [], columns: [], sheets: [] };
}

/** What every part of a reader may consult and report to. */
export interface ReadContext extends Watch {
  options: ReadingOptions;
  findings: Findings;
  maxBytes: number;
  warn(problem: Problem): void;
}

/** A file on its way to a reader, already unpacked. */
export interface SourceFile extends ReadContext {
  bytes: Uint8Array;
  /** The bytes, decoded. */
  text(): string;
  /** The same text in pieces, with progress and cancelling seen to. */
  chunks: TextSource;
}

/** Each call starts again from the top of the file. */
export type ByteSource = () => AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
/** `share` is the part of the whole work, from 0 to 1, that this pass over the text stands for. */
export type TextSource = (share?: readonly [number, number]) => AsyncIterable<string>;
export type Batches = () => AsyncIterable<Value[]> | Iterable<Value[]>;

/** Throws `dataError` with the line; the file's name is added for it. */
export type Reader = (file: SourceFile) => Dataset | Promise<Dataset>;

export interface WriteOptions {
  /** The result's name. */
  title?: string;
  /** Leaves text that a spreadsheet would run as a formula as it is. */
  raw?: boolean;
  report?: ReportSettings;
}

export interface WriteRequest extends WriteOptions {
  warn(problem: Problem): void;
}

/** One file's text or bytes, or a folder of files. */
export type Output = string | Uint8Array | { files: { name: string; content: string | Uint8Array }[] };

export type Writer<K extends Kind> = (data: DataOf[K], request: WriteRequest) => Output | Promise<Output>;

/** An entry of a table of writers. `load` imports the writer, and with it its library, on first use. */
export interface WriterEntry<K extends Kind> {
  /** For menus: "SQLite database". */
  title: string;
  /** Without the dot, the usual one first. */
  extensions: readonly string[];
  load(): Promise<Writer<K>>;
}
