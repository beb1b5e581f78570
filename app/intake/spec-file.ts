import type { Spec } from '../../workers/core/descriptions.ts';
import { parseSpec } from '../engine/parse-spec.ts';

const MAX_SPEC_BYTES = 2 ** 23;

function isSpec(text: string): boolean {
  if (!/^\s*(\{|\/[/*])/.test(text) || !/"espalier"\s*:\s*"?\d/.test(text) || !/"(flows|inputs)"\s*:/.test(text))
    return false;
  try {
    return Object.hasOwn(JSON.parse(text) as object, 'espalier');
  } catch {
    // It has the words of a spec, so its fault is best told as a spec's.
    return true;
  }
}

/** The spec in a file, or undefined if the file is anything else. Throws if it is a spec with faults. */
export async function specIn(file: File): Promise<Spec | undefined> {
  if (file.size > MAX_SPEC_BYTES) return undefined;
  const bytes = new Uint8Array(await file.arrayBuffer().catch(() => new ArrayBuffer()));
  // PowerShell saves redirected output as UTF-16.
  const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
  return isSpec(text) ? parseSpec(text) : undefined;
}
