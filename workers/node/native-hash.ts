import crypto from 'node:crypto';
import { setHasher } from '../core/steps/tables/ids/sha256.ts';

/** Node's SHA-256 is quicker than the portable one. The one-call form came with Node 20.12. */
export function useNativeHash(): void {
  const hasOneCall = typeof crypto.hash === 'function';
  setHasher(
    hasOneCall
      ? (text) => crypto.hash('sha256', text)
      : (text) => crypto.createHash('sha256').update(text).digest('hex'),
  );
}
