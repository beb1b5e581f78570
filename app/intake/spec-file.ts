import type { Spec } from '../../workers/core/descriptions.ts';
import { parseSpec } from '../engine/parse-spec.ts';

const MAX_SPEC_BYTES = 2 ** 23;

function isSpec(text: string): boolean {
  if (!/^\s*(\{|\/[/*])/.test(text) || !/"espalier"\s*:\s*"?\d/.test(text) || !/"(flows|inputs)"\s*:/.test(text))
    return false;
  try {
    return Object.hasOwn(JSON.parse(text) as object, 'espalier');
  } catch {
    // Broken JSON with a spec's keys is reported as a broken spec, not as broken data.
    return true;
  }
}

/** The spec in a file, or undefined if the file is anything else. Throws if the spec is invalid. */
export async function specIn(file: File): Promise<Spec | undefined> {
  if (file.size > MAX_SPEC_BYTES) return undefined;
  const bytes = new Uint8Array(await file.arrayBuffer().catch(() => new ArrayBuffer()));
  // PowerShell saves redirected output as UTF-16.
  const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
  return isSpec(text) ? parseSpec(text) : undefined;
}
