import { describeValue } from '../../data/describe.ts';
import { dataError, EspalierError, type DataPlace, type Problem } from '../../data/problem.ts';
import { fieldEntries, fieldNames, recordOf } from '../../data/record.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import { isNumeric, isRecord, isScalar, type Scalar, type Value } from '../../data/value.ts';
import type { ColumnType } from '../../spec/reading-options.ts';
import type { ReadContext } from '../format.ts';
import { ColumnSurvey } from './column-survey.ts';
import { TYPE_WORDS } from './column-type.ts';
import { declaredNames, declaredType, requireDeclared } from './declared.ts';
import { NestedFields } from './nested-fields.ts';
import { resolveColumns } from './resolve-columns.ts';

// The options `columns` and `rename`, for formats whose records come typed: JSON, YAML and Parquet.

export function hasDeclaredFields({ options }: ReadContext): boolean {
  return fieldNames({ ...options.columns, ...options.rename }).length > 0 || !!options.fields?.length;
}

/** Applies `columns` and `rename` to a list of records, or to a single one. */
export function withDeclaredFields(data: Value, context: ReadContext): Value {
  if (!hasDeclaredFields(context)) return data;
  const items = Array.isArray(data) ? data : [data];
  const survey = new RecordSurvey({ ...context, warn: (problem) => context.warn(asItem(problem)) });
  items.forEach((item, i) => survey.add(item, i + 1));
  let converter;
  try {
    converter = survey.finish();
  } catch (error) {
    throw error instanceof EspalierError ? new EspalierError(error.fault, error.problems.map(asItem)) : error;
  }
  const { convert, reportRejected } = converter;
  const converted = Array.isArray(data) ? data.map((item, i) => convert(item, { path: [i] })) : convert(data, {});
  reportRejected();
  return converted;
}

/** The survey was given item numbers in place of line numbers, so turn them back into paths. */
function asItem(problem: Problem): Problem {
  const line = problem.data?.line;
  return line ? { ...problem, data: { path: [line - 1] } } : problem;
}

export interface RecordConverter {
  convert(item: Value, place: DataPlace): Value;
  /** Call it after all the items. It tells of the values that the option `invalid` made null. */
  reportRejected(): void;
}

export class RecordSurvey {
  private readonly surveys = new Map<string, ColumnSurvey>();
  private size = 0;

  private readonly nested: NestedFields;

  constructor(private readonly context: ReadContext) {
    this.nested = new NestedFields(context.options);
  }

  add(item: Value, line: number): void {
    this.size++;
    if (!isRecord(item)) return;
    this.nested.add(item);
    for (const [name, value] of fieldEntries(item)) {
      let survey = this.surveys.get(name);
      if (!survey) this.surveys.set(name, (survey = new ColumnSurvey()));
      if (value !== null && isScalar(value)) survey.add(value, line);
    }
  }

  finish(): RecordConverter {
    const { context, size } = this;
    const { options, findings } = context;
    const headers = [...this.surveys.keys()];
    const names = declaredNames(headers, options);
    findings.columns = names.map((name, i) => ({ name, header: headers[i], emptyShare: 0 }));
    if (size) requireDeclared(names, options);
    this.nested.require();
    const surveys = [...this.surveys.values()];
    const columns = names
      .map((name, i) => ({ name, header: headers[i], survey: surveys[i], size, declared: declaredType(options, name) }))
      .filter(({ declared }) => declared);
    const resolved = resolveColumns(columns, { ...context, findings: { ...findings } }, '.');
    const rules = new Map(
      columns.map(({ header, declared = 'text' }, i) => [header, { type: declared, ...resolved[i] }]),
    );
    const nameOf = new Map(headers.map((header, i) => [header, names[i]]));

    const convert = (item: Value, place: DataPlace): Value => {
      if (!isRecord(item)) return item;
      const fields = fieldEntries(item).map(([header, value]): [string, Value] => {
        const [name = header, rule] = [nameOf.get(header), rules.get(header)];
        if (!rule || value === null || isOfType(value, rule.type)) return [name, value];
        const converted = isScalar(value) ? rule.convert(value as NonNullable<Scalar>) : undefined;
        if (converted !== undefined) return [name, converted];
        if (options.invalid) return [name, rule.reject(isScalar(value) ? String(value) : stringifyJson(value), place)];
        throw dataError(
          `The column "${name}" must hold ${TYPE_WORDS[rule.type]}, but has ${describeValue(value)}.`,
          place,
        );
      });
      return recordOf(fields);
    };
    return { convert, reportRejected: () => resolved.forEach((column) => column.reportRejected()) };
  }
}

function isOfType(value: Value, type: ColumnType): boolean {
  return type === 'number' ? isNumeric(value) : typeof value === (type === 'text' ? 'string' : type);
}
