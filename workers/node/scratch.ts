import { rmSync } from 'node:fs';

export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Runs `use`, and removes the path afterwards, also on failure or Ctrl-C. Signals are caught only meanwhile, since a
 * handler has to wait for a long computation to end.
 */
export async function withScratch<Result>(path: string, use: () => Result | Promise<Result>): Promise<Result> {
  const remove = (): void => rmSync(path, { recursive: true, force: true });
  const stop = (signal: NodeJS.Signals): void => {
    remove();
    process.off(signal, stop);
    // The last handler passes the signal on. An orderly exit would wait for DuckDB's query.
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
