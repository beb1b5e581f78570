import crypto from 'node:crypto';
import { constants, inflateRawSync } from 'node:zlib';
import { native } from '../core/formats/bytes/native-inflate.ts';
import { setHasher } from '../core/steps/tables/ids/sha256.ts';

/** Node's SHA-256 and zlib are quicker than the portable ones. The one-call hash came with Node 20.12. */
export function useNativeCode(): void {
  native.inflate = (packed, size) =>
    inflateRawSync(packed, { maxOutputLength: size || 1, chunkSize: Math.max(size + 1, constants.Z_MIN_CHUNK) });
  const hasOneCall = typeof crypto.hash === 'function';
  setHasher(
    hasOneCall
      ? (text) => crypto.hash('sha256', text)
      : (text) => crypto.createHash('sha256').update(text).digest('hex'),
  );
}
