import { rmSync } from 'node:fs';

export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Runs `use`, and removes the path afterwards, even on failure or Ctrl-C. Signals are caught only meanwhile, since a
 * handler cannot run until a long computation ends.
 */
export async function withScratch<Result>(path: string, use: () => Result | Promise<Result>): Promise<Result> {
  const remove = (): void => rmSync(path, { recursive: true, force: true });
  const stop = (signal: NodeJS.Signals): void => {
    remove();
    process.off(signal, stop);
    // The last handler raises the signal again. `process.exit` would wait for DuckDB's query.
    if (!process.listenerCount(signal)) process.kill(process.pid, signal);
  };
  process.on('exit', remove);
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    return await use();
  } finally {
    remove();
    process.off('exit', remove);
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}
