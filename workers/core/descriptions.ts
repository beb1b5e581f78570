// All that the studio's page may take from the engine: types, descriptions of steps, and helpers for values and
// formulas. Nothing here may pull in a step's code. The studio's build checks that.

export { KIND_WORDS, type Kind } from './data/dataset.ts';
export { counted, showPath, showValue } from './data/describe.ts';
export { labelName, labelType, type LabelType } from './data/forest.ts';
export { nameAllocator } from './data/names.ts';
export { parseJson } from './data/parse-json.ts';
export { isNote, problemsOf, showDataPlace, showProblem, type Fix, type Problem } from './data/problem.ts';
export { copyRecord, fieldEntries, fieldNames, recordOf, setField } from './data/record.ts';
export { stringifyJson } from './data/stringify-json.ts';
export { isRecord, type Path, type Scalar, type Value } from './data/value.ts';
export {
  fitsWildcard,
  inNaturalOrder,
  isHiddenFile,
  isSheetPattern,
  patternFor,
  sheetsMatching,
} from './data/wildcard.ts';
export type { Progress } from './data/work.ts';
export type { ExportTarget } from './export/export-flow.ts';
export type { ColumnFinding, Findings, PartFinding, WriteOptions } from './formats/format.ts';
export { parseFormula } from './formula/parse.ts';
export { SIGNATURES as FUNCTIONS } from './formula/signatures.ts';
export {
  fieldExpression,
  fieldPathOf,
  KEYWORDS,
  partsOf,
  type BinaryOperator,
  type Expression,
} from './formula/syntax/expression.ts';
export { fieldFormula, printFormula } from './formula/syntax/print.ts';
export type { Address } from './report/folding.ts';
export type { ShownLine } from './report/lines.ts';
export type { ColumnLayout, ReportLayout, ReportRow } from './report/pages.ts';
export type { Param, RunValues } from './spec/params.ts';
export {
  COLUMN_TYPES,
  type ColumnType,
  type Delimiter,
  type Format,
  type ReadingOptions,
} from './spec/reading-options.ts';
export { likelyNewName } from './spec/renamed-column.ts';
export {
  MAX_DECIMALS,
  MAX_SYMBOL,
  type ChartSettings,
  type ColumnFormat,
  type ReportSettings,
} from './spec/report-settings.ts';
export { SPEC_VERSION, type Flow, type Spec } from './spec/spec.ts';
export type { Op } from './spec/steps.ts';
export { BRIDGES, stepCatalog, type OtherInput, type StepDescription, type StepKey } from './step-catalog.ts';
export type { AnyStep } from './steps/definition/bound.ts';
export type { ForestCounts, Metrics } from './steps/forests/discovery/measures/measure.ts';
export type { RewriteAction } from './steps/forests/discovery/rewriting/journal.ts';
export type { SchemaOutline } from './steps/forests/discovery/schemas/outline.ts';
export type { Labels, LabelUse } from './steps/forests/show/labels.ts';
export type { TreePage, TreeQuery } from './steps/forests/show/pages.ts';
export type { Change, ShownNode, ShownTree } from './steps/forests/show/shown-tree.ts';
export type { PivotField, PivotValue } from './steps/rows/pivot-steps.ts';
export type { ShownCell, ShownColumn } from './steps/tables/browse.ts';
export type { AttributeTarget, ConflictPolicy, LinkType, TableMap } from './steps/tables/mapping/schema.ts';
export type { Overview, RelationOutline, TableOutline } from './steps/tables/overview.ts';
export type { TableReach } from './steps/tables/reach.ts';
export type { ItemRoute } from './suggest/single-table.ts';
