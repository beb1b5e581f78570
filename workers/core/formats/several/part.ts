import { amended, EspalierError, type Problem } from '../../data/problem.ts';
import { fieldEntries, recordOf } from '../../data/record.ts';
import type { ReadingOptions } from '../../spec/reading-options.ts';
import { emptyFindings, type ColumnFinding, type FileNames, type Findings } from '../format.ts';

/** What opening a part gives: its rows, whole or as a stream, and what they hold. */
export interface Opened<Rows> {
  rows: Rows;
  columns: ColumnFinding[];
  warnings: Problem[];
}

export type Opener<Rows> = (options: ReadingOptions, findings: Findings) => Promise<Opened<Rows>>;

/** What settling the columns needs to know of a part. */
export type PartFacts = Pick<Part<unknown>, 'file' | 'label' | 'sheet' | 'findings' | 'columns' | 'nameOf' | 'placed'>;

/** A file, or one sheet of it, among those of an input. */
export class Part<Rows> {
  findings = emptyFindings();
  opened?: Opened<Rows>;
  /** Why the last attempt failed. */
  fault?: EspalierError;
  /** For each of its columns, the name in the whole. */
  nameOf = new Map<string, string>();
  /** Whether its sheet is one of several, and so named in messages. */
  isOneOfSheets = false;

  constructor(
    readonly file: FileNames,
    public options: ReadingOptions,
    private readonly opener: Opener<Rows>,
  ) {}

  get sheet(): string | undefined {
    return this.findings.detected.format === 'xlsx' ? this.findings.detected.sheet : undefined;
  }

  get label(): string {
    const name = this.file.label ?? this.file.name ?? 'the file';
    return this.isOneOfSheets ? `${name}, sheet "${this.sheet}"` : name;
  }

  get columns(): ColumnFinding[] {
    return this.opened?.columns ?? this.findings.columns;
  }

  readonly placed = (problem: Problem): Problem => ({ ...problem, data: { ...problem.data, input: this.label } });

  /** Reads it with these options changed. A fault is kept, since the other parts may show a way round it. */
  async open(changes: ReadingOptions = {}): Promise<void> {
    this.options = { ...this.options, ...changes };
    this.findings = emptyFindings();
    this.opened = this.fault = undefined;
    try {
      this.opened = await this.opener(this.options, this.findings);
    } catch (error) {
      if (!(error instanceof EspalierError)) throw error;
      this.fault = error;
    }
  }

  /** A declared column is required of the input, and not of each part. */
  async excuseMissing(isElsewhere: (name: string) => boolean): Promise<void> {
    const declared = fieldEntries(this.options.columns ?? {});
    const kept = declared.filter(([name]) => this.columns.some((own) => own.name === name) || !isElsewhere(name));
    if (this.fault && this.columns.length && kept.length < declared.length)
      await this.open({ columns: recordOf(kept) });
  }

  result(): Opened<Rows> {
    if (!this.opened) throw amended(this.fault, this.placed);
    return this.opened;
  }
}
