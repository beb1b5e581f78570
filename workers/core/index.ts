// The library. Every name here is public.

import './library/patterns.ts';

export type { Kind } from './data/dataset.ts';
export type { TreeNode } from './data/forest.ts';
export { parseJson } from './data/parse-json.ts';
export { stringifyJson } from './data/stringify-json.ts';
export type { Conflict, Relation, Table, Tables } from './data/tables.ts';
export type { Value, ValueRecord } from './data/value.ts';
export type { Output, WriteOptions } from './formats/format.ts';
export type { Data, Outcome } from './library/datasets.ts';
export { f, type Chain, type Formula } from './library/f.ts';
export { read, write, type FileContent, type ReadOptions, type ReadOutcome } from './library/files.ts';
export { check, run, suggest, type SuggestOptions } from './library/specs.ts';
export * from './library/steps.ts';
export { EspalierError, showProblem, type Fix, type Problem } from './data/problem.ts';
export { parseSpec } from './spec/check.ts';
export { specJsonSchema } from './spec/json-schema.ts';
export type { Param } from './spec/params.ts';
export type { ReadingOptions } from './spec/reading-options.ts';
export type { RunOptions } from './spec/run.ts';
export type { Flow, Spec } from './spec/spec.ts';
export type { Step, StepOf } from './spec/steps.ts';
export type { Progress } from './data/work.ts';
export type { TableMap } from './steps/tables/mapping/schema.ts';
export type { TreeMap, TreeToDbOptions } from './steps/tables/tree-to-db.ts';
