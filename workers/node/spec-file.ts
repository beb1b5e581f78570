import { readFileSync } from 'node:fs';
import { amended } from '../core/data/problem.ts';
import { parseSpec } from '../core/spec/check.ts';
import type { Spec } from '../core/spec/spec.ts';
import { fileError } from './file-errors.ts';

export function readSpecText(path: string): string {
  try {
    const bytes = readFileSync(path);
    // PowerShell saves redirected output as UTF-16.
    return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
  } catch (error) {
    throw fileError(error, `read the spec ${path}`, 'spec');
  }
}

export function readSpec(path: string, text = readSpecText(path)): Spec {
  try {
    return parseSpec(text);
  } catch (error) {
    throw amended(error, (problem) =>
      problem.spec?.length ? problem : { ...problem, data: { ...problem.data, input: path } },
    );
  }
}
