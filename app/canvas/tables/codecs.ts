import type { Codec } from '../graph/codec.ts';

/** By op, or by the type of a part. */
export const tableCodecs: Record<string, Codec> = {};
