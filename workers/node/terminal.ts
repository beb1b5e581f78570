import { EspalierError, isNote, showProblem, type Problem } from '../core/data/problem.ts';
import type { Progress } from '../core/data/work.ts';
import { hidePasswords } from './passwords.ts';

const QUIET_START_MS = 500;
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\u001b[K';

let drawnAt = 0;

/** Data can hold escape codes, which a terminal would obey. */
function printable(text: string): string {
  const escape = (code: string): string => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return hidePasswords(text).replace(/[^\P{Cc}\n\t]/gu, escape);
}

export function clearProgress(): void {
  if (drawnAt) process.stderr.write(CLEAR_LINE);
  drawnAt = 0;
}

function drawProgress({ label = 'Running', done, total }: Progress): void {
  const now = performance.now();
  if (now < Math.max(QUIET_START_MS, drawnAt + REDRAW_MS)) return;
  drawnAt = now;
  const amount = total ? `${Math.floor((100 * done) / total)}%` : done ? done.toLocaleString('en') : '';
  const width = (process.stderr.columns || 80) - 1;
  process.stderr.write(CLEAR_LINE + printable(`${label}… ${amount}`).slice(0, width));
}

/** Undefined when standard error is not a terminal, which lets the engine run without pauses. */
export const onProgress = process.stderr.isTTY ? drawProgress : undefined;

export function printMessage(text: string): void {
  clearProgress();
  process.stderr.write(`${printable(text)}\n`);
}

export function printProblems(problems: readonly Problem[]): void {
  for (const problem of problems) printMessage(`${problem.severity}: ${showProblem(problem)}`);
}

/** Prints warnings and notes. Under `--strict`, a warning is a failure. */
export function reportWarnings(warnings: readonly Problem[], strict = false): void {
  if (!strict || warnings.every(isNote)) return printProblems(warnings);
  throw new EspalierError('data', [
    ...warnings,
    { severity: 'error', message: 'Nothing was written, because --strict makes a warning a failure.' },
  ]);
}
