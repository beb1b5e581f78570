import { useNativeHash } from './native-hash.ts';

// The library as Node loads it.

useNativeHash();

export * from '../core/index.ts';
