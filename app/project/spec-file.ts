import { parseSpec } from '../../workers/core/spec/check.ts';
import type { Spec } from '../../workers/core/spec/spec.ts';

const MAX_SPEC_BYTES = 2 ** 23;

/** The spec in a file, or undefined if the file is data. Throws if it is a spec with faults. */
export async function specIn(file: File): Promise<Spec | undefined> {
  if (file.size > MAX_SPEC_BYTES) return undefined;
  const text = await file.text();
  const isSpec = /^\s*\{/.test(text) && /"espalier"\s*:\s*\d/.test(text) && /"(flows|inputs)"\s*:/.test(text);
  return isSpec ? parseSpec(text) : undefined;
}
