import { useNativeCode } from './native.ts';

// The library as Node loads it.

useNativeCode();

export * from '../core/index.ts';
