/** The SHA-256 of a text's UTF-8 bytes, in hex. */
export type Hasher = (text: string) => string;

let hasher: Hasher | undefined;

/** A host with a quicker SHA-256 than the portable one supplies it here. */
export function setHasher(hash: Hasher): void {
  hasher = hash;
}

/** Loads the portable SHA-256, unless the host has supplied one. */
export async function loadHasher(): Promise<void> {
  if (hasher) return;
  const { createSHA256 } = await import('hash-wasm');
  const state = await createSHA256();
  const encoder = new TextEncoder();
  const bytes = new Uint8Array(4096);
  hasher ??= (text) => {
    // Allocating the bytes of a short text costs more than hashing them.
    const fits = text.length * 3 <= bytes.length;
    return state
      .init()
      .update(fits ? bytes.subarray(0, encoder.encodeInto(text, bytes).written) : text)
      .digest('hex');
  };
}

export function currentHasher(): Hasher {
  if (!hasher) throw new Error('Hash ids need "await loadHasher()" before the first run.');
  return hasher;
}
