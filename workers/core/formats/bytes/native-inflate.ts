/** Inflates raw deflate data in one go. Throws if that is damaged, or would give more than `size` bytes. */
export type Inflate = (packed: Uint8Array, size: number) => Uint8Array;

/** A host may set one that is quicker than the portable one. */
export const native: { inflate?: Inflate } = {};
