import type { DataOf, Dataset, Kind } from '../data/dataset.ts';
import type { Problem } from '../data/problem.ts';
import type { Value } from '../data/value.ts';
import type { Watch } from '../data/work.ts';
import type { ColumnType, Decimal, Delimiter, ReadingOptions } from '../spec/reading-options.ts';
import type { ShownReport } from '../spec/report-settings.ts';

export interface ReadRequest extends Watch {
  /** For messages, and its extension for detection. */
  fileName?: string;
  options?: ReadingOptions;
  /** The largest file, after unpacking. */
  maxBytes?: number;
  /** A higher limit for CSV and Parquet that are read into columns, which take far less memory than records. */
  maxTableBytes?: number;
  /** Filled in during the read, so that the caller has the findings even after a failure. */
  findings?: Findings;
  /** The columns in use. A reader may leave the others out, unless the file lacks one of these. */
  only?: readonly string[];
  /** Those of them that a join may bring from other data, so that the file need not have them. */
  mayLack?: readonly string[];
}

export interface FileNames {
  /** Without its folder. */
  name?: string;
  /** For messages, where the name would not tell it from another file. */
  label?: string;
}

export interface InputFile extends FileNames {
  /** It may be called more than once. */
  bytes(): Uint8Array | Promise<Uint8Array>;
}

/** One of the files or sheets that make up an input. */
export interface PartFinding {
  file?: string;
  sheet?: string;
  rows: number;
  detected: ReadingOptions;
  /** The columns that most of the others have, and this one has not. */
  lacks: string[];
  /** Its columns that most of the others have not. */
  adds: string[];
}

/** A column of rows, or a path of XML values. */
export interface ColumnFinding {
  name: string;
  /** The name in the file, before `columns` and `rename` change it. */
  header: string;
  /** Absent when the column is empty, nested or of several types. */
  type?: ColumnType;
  /** From 0 to 1. */
  emptyShare: number;
  /** An example date, if all its dates fit both day-month orders and so were left as text. */
  ambiguousDate?: string;
  /** Why a column is text that beside another file's numbers is no surprise: it has only `NA` and the like, or `007`. */
  onlyHas?: 'nullMarkers' | 'codes';
}

/** What a reader learnt about a file. */
export interface Findings {
  /** The options in force, given or detected. Passing them as options reads the file the same way. */
  detected: ReadingOptions;
  /** What was skipped or converted, in sentences. */
  notes: string[];
  columns: ColumnFinding[];
  sheets: string[];
  /** Those that are not hidden, and have data. */
  visibleSheets?: string[];
  /** In the order of their rows, if the input was read as a list of files or sheets. */
  parts?: PartFinding[];
  /** The first of the total rows that were read as data, and how many there are. */
  totalRow?: { label: string; line: number; count: number };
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

/** The options of a read, and where its findings and warnings go. */
export interface ReadContext extends Watch {
  options: ReadingOptions;
  findings: Findings;
  maxBytes: number;
  maxTableBytes: number;
  only?: readonly string[];
  mayLack?: readonly string[];
  warn(problem: Problem): void;
}

/** A reader's input, already unpacked. */
export interface SourceFile extends ReadContext {
  bytes: Uint8Array;
  /** The bytes, decoded. */
  text(): string;
  /** The same text as valid UTF-8, which may start with byte-order marks. It is `bytes`, if they are that. */
  utf8(): Promise<Uint8Array>;
  /** The same text in chunks. Iterating reports progress and checks for cancellation. */
  chunks: TextSource;
}

/** Each call starts again from the top of the file. */
export type ByteSource = () => AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
/** `progressRange` is the part of the progress bar, from 0 to 1, that this pass over the text covers. */
export type TextSource = (progressRange?: readonly [number, number]) => AsyncIterable<string>;
export type Batches = () => AsyncIterable<Value[]> | Iterable<Value[]>;

/** Throws `dataError` with the line. The caller adds the file's name. */
export type Reader = (file: SourceFile) => Dataset | Promise<Dataset>;

export interface WriteOptions {
  /** The result's name. */
  title?: string;
  /** Leaves text that a spreadsheet would run as a formula as it is. */
  raw?: boolean;
  /** What stands between the cells of CSV. */
  delimiter?: Delimiter;
  /** The decimal mark in CSV. */
  decimal?: Decimal;
  /** Starts CSV with a byte-order mark, without which Excel misreads UTF-8. */
  bom?: boolean;
  /** Writes a space between a date and its time in CSV, since Excel takes a time after a `T` for text. */
  spacedTimes?: boolean;
  report?: ShownReport;
  /** Writes a nested report as one row for each innermost entry. */
  flat?: boolean;
  /** Further results, for a workbook or a page. With them, `title` is that of the whole. */
  pack?: { name: string; others: readonly PackedReport[] };
}

export interface PackedReport {
  name: string;
  data: Value;
  report?: ShownReport;
}

export interface WriteRequest extends WriteOptions {
  warn(problem: Problem): void;
}

/** One file's text or bytes, or a folder of files. */
export type Output = string | Uint8Array | { files: { name: string; content: string | Uint8Array }[] };

export type Writer<K extends Kind> = (data: DataOf[K], request: WriteRequest) => Output | Promise<Output>;

/** One file's text, some of it as UTF-8. It is made as it is iterated. */
export type Pieces = Iterable<string | Uint8Array>;

/** Gives any warning before it returns. Notes may follow as the pieces are made. */
export type PieceWriter<K extends Kind> = (dataset: Extract<Dataset, { kind: K }>, request: WriteRequest) => Pieces;

/** An entry of a table of writers. `load` imports the writer, and with it its library, on first use. */
export interface WriterEntry<K extends Kind> {
  /** For menus: "SQLite database". */
  title: string;
  /** Without the dot, the usual one first. */
  extensions: readonly string[];
  load(): Promise<Writer<K>>;
  /** The same bytes, with no limit on their number, and from a table with no records. */
  loadPieces?(): Promise<PieceWriter<K>>;
}

export type RowWriter = (batches: Batches, request: WriteRequest) => AsyncIterable<string>;
