import type { Dataset } from '../../data/dataset.ts';
import { warning } from '../../data/problem.ts';
import { setField } from '../../data/record.ts';
import { nearest } from '../../data/spelling.ts';
import type { Value, ValueRecord } from '../../data/value.ts';
import { looseName } from '../../spec/reading-options.ts';
import type { ReadContext, SourceFile } from '../format.ts';
import { declaredNames, declaredType, requireDeclared } from '../grid/declared.ts';
import { settleColumns, type SettledColumn } from '../grid/settle.ts';
import { parseXml, type Shape, type XmlNode } from './parse-xml.ts';

export async function readXml(file: SourceFile): Promise<Dataset> {
  const top = await parseXml(file);
  const shapes = shapesBelow(top.shape);
  const columns = settleValues(shapes, file);
  markLists(shapes, file);
  return { kind: 'value', data: valueOf(top, columns) };
}

function shapesBelow(shape: Shape, found: Shape[] = []): Shape[] {
  for (const child of shape.children.values()) {
    found.push(child);
    shapesBelow(child, found);
  }
  return found;
}

function pathOf({ name, parent }: Shape): string {
  return parent?.parent ? `${pathOf(parent)}.${name}` : name;
}

function markLists(shapes: Shape[], { options, findings, warn }: ReadContext): void {
  const paths = shapes.map(pathOf);
  const loosePaths = options.lists ? paths.map(looseName) : [];
  for (const path of options.lists ?? []) {
    const index = paths.includes(path) ? paths.indexOf(path) : loosePaths.indexOf(looseName(path));
    if (index >= 0) shapes[index].isList = true;
    // A list that is empty this time leaves no trace, so only a likely misspelling is worth a warning.
    const depth = path.split('.').length;
    const likely =
      index < 0 &&
      nearest(
        path,
        paths.filter((other) => other.split('.').length === depth && isNear(other, path)),
      );
    if (likely)
      warn(warning(`The option "lists" names "${path}", which this file does not have. Did you mean "${likely}"?`));
  }
  findings.detected.lists = paths.filter((_, i) => shapes[i].isList);
}

function isNear(path: string, other: string): boolean {
  const names = other.split('.');
  return path.split('.').every((name, i) => nearest(name, [names[i]]) !== undefined);
}

/** Each path that has values is typed as a column is. */
function settleValues(shapes: Shape[], context: ReadContext): Map<Shape, SettledColumn> {
  const { options, findings } = context;
  const valued = shapes.filter(({ survey, children }) => survey.filled || !children.size);
  const headers = valued.map(pathOf);
  declaredNames(headers, options).forEach((name, i) => name === headers[i] || respell(valued[i], name.split('.')));
  const columns = valued.map((shape, i) => {
    const name = pathOf(shape);
    const size = Math.max(shape.count, repeatsAround(shape));
    return { name, header: headers[i], survey: shape.survey, size, declared: declaredType(options, name) };
  });
  findings.columns = columns.map(({ name, header }) => ({ name, header, emptyShare: 0 }));
  requireDeclared(
    columns.map(({ name }) => name),
    options,
  );
  return new Map(settleColumns(columns, context, '.').map((settled, i) => [valued[i], settled]));
}

/** How often the nearest list around a path has an item. */
function repeatsAround({ parent }: Shape): number {
  return !parent ? 1 : parent.isList ? parent.count : repeatsAround(parent);
}

/** Gives a path its declared spelling, as far as that takes no other element's name. */
function respell(shape: Shape, names: string[]): void {
  for (let at = shape, name = names.pop(); at.parent && name !== undefined; at = at.parent, name = names.pop()) {
    if (![...at.parent.children.values()].some((sibling) => sibling.name === name)) at.name = name;
  }
}

function valueOf({ shape, text, line, children }: XmlNode, columns: Map<Shape, SettledColumn>): Value {
  const column = text ? columns.get(shape) : undefined;
  const converted = column?.convert(text);
  const own = column && converted === undefined ? column.reject(text, { line }) : (converted ?? null);
  if (!shape.children.size || (!children && !text)) return own;
  const record: ValueRecord = {};
  for (const child of children ?? []) {
    const { name, isList } = child.shape;
    const value = valueOf(child, columns);
    if (isList && Object.hasOwn(record, name)) (record[name] as Value[]).push(value);
    else setField(record, name, isList ? [value] : value);
  }
  if (text) setField(record, '#text', own);
  return record;
}
