import type { Dataset } from '../../data/dataset.ts';
import { warning } from '../../data/problem.ts';
import { setField } from '../../data/record.ts';
import { nearest } from '../../data/spelling.ts';
import type { Value, ValueRecord } from '../../data/value.ts';
import { looseName } from '../../spec/reading-options.ts';
import type { ReadContext, SourceFile } from '../format.ts';
import { declaredNames, declaredType, requireDeclared } from '../grid/declared.ts';
import { resolveColumns, type ResolvedColumn } from '../grid/resolve-columns.ts';
import { parseXml, type XmlPath, type XmlNode } from './parse-xml.ts';

export async function readXml(file: SourceFile): Promise<Dataset> {
  const top = await parseXml(file);
  const xmlPaths = pathsBelow(top.path);
  const columns = resolveValueTypes(xmlPaths, file);
  markLists(xmlPaths, file);
  const data = valueOf(top, columns);
  for (const column of columns.values()) column.reportRejected();
  return { kind: 'value', data };
}

function pathsBelow(xmlPath: XmlPath, found: XmlPath[] = []): XmlPath[] {
  for (const child of xmlPath.children.values()) {
    found.push(child);
    pathsBelow(child, found);
  }
  return found;
}

function dottedName({ name, parent }: XmlPath): string {
  return parent?.parent ? `${dottedName(parent)}.${name}` : name;
}

function markLists(xmlPaths: XmlPath[], { options, findings, warn }: ReadContext): void {
  const paths = xmlPaths.map(dottedName);
  const loosePaths = options.lists ? paths.map(looseName) : [];
  for (const path of options.lists ?? []) {
    const index = paths.includes(path) ? paths.indexOf(path) : loosePaths.indexOf(looseName(path));
    if (index >= 0) xmlPaths[index].isList = true;
    // An empty list leaves no elements in the file, so only a likely misspelling gets a warning.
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
  findings.detected.lists = paths.filter((_, i) => xmlPaths[i].isList);
}

function isNear(path: string, other: string): boolean {
  const names = other.split('.');
  return path.split('.').every((name, i) => nearest(name, [names[i]]) !== undefined);
}

/** Infers a type for each path that has values, as for a column. */
function resolveValueTypes(xmlPaths: XmlPath[], context: ReadContext): Map<XmlPath, ResolvedColumn> {
  const { options, findings } = context;
  const valued = xmlPaths.filter(({ survey, children }) => survey.filled || !children.size);
  const headers = valued.map(dottedName);
  declaredNames(headers, options).forEach((name, i) => name === headers[i] || respell(valued[i], name.split('.')));
  const columns = valued.map((xmlPath, i) => {
    const name = dottedName(xmlPath);
    const size = Math.max(xmlPath.count, repeatsAround(xmlPath));
    return { name, header: headers[i], survey: xmlPath.survey, size, declared: declaredType(options, name) };
  });
  findings.columns = columns.map(({ name, header }) => ({ name, header, emptyShare: 0 }));
  requireDeclared(
    columns.map(({ name }) => name),
    options,
  );
  return new Map(resolveColumns(columns, context, '.').map((resolved, i) => [valued[i], resolved]));
}

/** How many items the nearest enclosing list has in the whole file. */
function repeatsAround({ parent }: XmlPath): number {
  return !parent ? 1 : parent.isList ? parent.count : repeatsAround(parent);
}

/** Renames a path's elements to their declared spelling, unless a sibling has that name. */
function respell(xmlPath: XmlPath, names: string[]): void {
  for (let at = xmlPath, name = names.pop(); at.parent && name !== undefined; at = at.parent, name = names.pop()) {
    if (![...at.parent.children.values()].some((sibling) => sibling.name === name)) at.name = name;
  }
}

function valueOf({ path, text, line, children }: XmlNode, columns: Map<XmlPath, ResolvedColumn>): Value {
  const column = text ? columns.get(path) : undefined;
  const converted = column?.convert(text);
  const own = column && converted === undefined ? column.reject(text, { line }) : (converted ?? null);
  if (!path.children.size || (!children && !text)) return own;
  const record: ValueRecord = {};
  for (const child of children ?? []) {
    const { name, isList } = child.path;
    const value = valueOf(child, columns);
    if (isList && Object.hasOwn(record, name)) (record[name] as Value[]).push(value);
    else setField(record, name, isList ? [value] : value);
  }
  if (text) setField(record, '#text', own);
  return record;
}
