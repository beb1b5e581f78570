export type { Codec, Hanging, Side } from './codec.ts';
export { compileGraph, graphToSpec, nodeToJson, type CompiledGraph } from './compile.ts';
export * from './edit.ts';
export { specToGraph } from './from-spec.ts';
export * from './graph.ts';
export * from './walk.ts';
export * from './wiring.ts';
export { isReady, stepTypeOf } from './node-types.ts';
