import { showPath } from './describe.ts';
import type { Path, Value } from './value.ts';

export interface DataPlace {
  /** The input's name or file name. */
  input?: string;
  /** Lines and columns count from 1. */
  line?: number;
  column?: number;
  /** In a workbook, in place of the line. */
  row?: number;
  /** From the top of what the step was given. */
  path?: Path;
  /** The offending record, as `showValue` writes it. */
  record?: string;
}

export interface Problem {
  /** `error`: there is no result. `warning`: it is probably wrong. `note`: it follows the rules, and may not be what was meant. */
  severity: 'error' | 'warning' | 'note';
  /** Whole sentences in an analyst's words: the cause, then what to do. */
  message: string;
  /** The place in the spec, such as `['flows', 0, 'steps', 1, 'key']`. */
  spec?: Path;
  /** Start and end offsets in the formula at that place. */
  range?: readonly [number, number];
  data?: DataPlace;
  /** Ways to mend it, the likeliest first. */
  fixes?: Fix[];
  /** The rows that a step's note is about: how many there are, and the first of them. */
  rows?: { count: number; first: Value[] };
}

/** An edit of the spec, as data. The studio shows it as a button. */
export interface Fix {
  label: string;
  /** With no `value`, the key is removed. A reader gives paths within its input's options, and a step within the spec. */
  edits: { path: Path; value?: Value }[];
}

/** `spec`: the spec or the call is wrong (exit status 2). `data`: the data or the run failed (exit status 1). */
export type Fault = 'spec' | 'data';

export class EspalierError extends Error {
  override readonly name = 'EspalierError';

  constructor(
    readonly fault: Fault,
    readonly problems: Problem[],
  ) {
    super(problems.map(showProblem).join('\n'));
  }
}

/** Thrown inside a step, it gets the step's place in the spec on its way out. */
export function dataError(message: string, data?: DataPlace): EspalierError {
  return new EspalierError('data', [{ severity: 'error', message, ...(data && { data }) }]);
}

export function specError(message: string, spec?: Path): EspalierError {
  return new EspalierError('spec', [{ severity: 'error', message, ...(spec && { spec }) }]);
}

export function warning(message: string, data?: DataPlace): Problem {
  return { severity: 'warning', message, ...(data && { data }) };
}

export function note(message: string, data?: DataPlace): Problem {
  return { severity: 'note', message, ...(data && { data }) };
}

export function isNote({ severity }: Problem): boolean {
  return severity === 'note';
}

/** The same problem with the paths of its fixes changed. */
export function withFixPaths(problem: Problem, change: (path: Path) => Path): Problem {
  const fixes = problem.fixes?.map(({ label, edits }) => ({
    label,
    edits: edits.map((edit) => ({ ...edit, path: change(edit.path) })),
  }));
  return fixes ? { ...problem, fixes } : problem;
}

/** The same error with its problems changed, to add a place on its way out. Other errors pass as they are. */
export function amended(error: unknown, change: (problem: Problem) => Problem): unknown {
  return error instanceof EspalierError ? new EspalierError(error.fault, error.problems.map(change)) : error;
}

/** The problems in anything thrown. */
export function problemsOf(error: unknown): Problem[] {
  if (error instanceof EspalierError) return error.problems;
  return [{ severity: 'error', message: error instanceof Error ? error.message : String(error) }];
}

/** `sales.csv, line 3` or `item 2 at lines[0]`. Items count from 1, as rows do. */
export function showDataPlace({ input, line, row, column, path = [] }: DataPlace): string {
  const [first, ...below] = path;
  const item = typeof first === 'number' && `item ${first + 1}${below.length ? ` at ${showPath(below)}` : ''}`;
  return [input, line && `line ${line}`, row && `row ${row}`, column && `column ${column}`, item || showPath(path)]
    .filter(Boolean)
    .join(', ');
}

export function showProblem({ message, spec, data }: Problem): string {
  const places = [spec && showPath(spec), data && showDataPlace(data)].filter(Boolean);
  return [...places, message].join(': ') + (data?.record ? ` The record: ${data.record}` : '');
}
