import { lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

const MAX_LINKS = 40;
const DESCRIPTOR = new RegExp(`^/(?:dev|proc/${process.pid}(?:/task/\\d+)?)/fd/(\\d+)$`);

/** Follows symbolic links to a file, which need not exist yet, or to one of this process's open descriptors. */
export function destinationOf(path: string): string | number {
  for (let links = 0; links < MAX_LINKS; links++) {
    path = join(realpathSync(dirname(path)), basename(path));
    const descriptor = DESCRIPTOR.exec(path)?.[1];
    if (descriptor) return Number(descriptor);
    if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    path = resolve(dirname(path), readlinkSync(path));
  }
  return path;
}

/** The descriptor that a path such as /dev/stdout or /dev/fd/3 stands for. */
export function descriptorOf(path: string): number | undefined {
  try {
    const destination = destinationOf(path);
    return typeof destination === 'number' ? destination : undefined;
  } catch {
    // Whoever opens the path reports what is wrong with it.
    return undefined;
  }
}
