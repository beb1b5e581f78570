import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { test } from './test.ts';

/** Runs the built command and gives what it prints. Throws if it fails. */
export function espalier(...args: string[]): string {
  return execFileSync(process.execPath, ['dist/node/espalier.js', ...args], { encoding: 'utf8', maxBuffer: 2 ** 28 });
}

/** Writes a file in the test's own folder and gives its path. */
export function scratchFile(name: string, content: string | Uint8Array): string {
  const path = test.info().outputPath(name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}
