import type { DataOf, Dataset, Kind } from '../data/dataset.ts';
import type { Problem } from '../problem.ts';
import type { ReadingOptions } from '../spec/reading-options.ts';
import type { ReportSettings } from '../spec/report-settings.ts';
import type { Watch } from '../spec/work.ts';

export interface ReadRequest extends Watch {
  /** For messages, and its extension for detection. */
  fileName?: string;
  options?: ReadingOptions;
  /** The largest file, after unpacking. */
  maxBytes?: number;
}

export interface Reading {
  dataset: Dataset;
  /** The options in force, whether given or detected. */
  detected: ReadingOptions;
  warnings: Problem[];
}

/** A file on its way to a reader, already unpacked. */
export interface SourceFile extends Watch {
  bytes: Uint8Array;
  /** The bytes, decoded. */
  text(): string;
  options: ReadingOptions;
  warn(problem: Problem): void;
}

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
