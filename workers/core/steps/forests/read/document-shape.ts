import { fieldEntries } from '../../../data/record.ts';
import { isNumeric, isRecord, isScalar, type Value, type ValueRecord } from '../../../data/value.ts';
import { areDictionaries, countAttributes, keyColumnName } from '../../tables/dictionaries.ts';

/** With fewer lists than this, their having one length may be chance. */
const MIN_TUPLES = 20;
const MAX_TUPLE_LENGTH = 4;

/** What all the values at one path of the documents are like. */
export interface Shape {
  /** The nearest attribute on the path. */
  name: string;
  role: 'document' | 'attribute' | 'item' | 'entry';
  hasScalars: boolean;
  /** The attributes of its objects. */
  fields?: Map<string, Shape>;
  /** In place of `fields`, if its objects are keyed by data. */
  entries?: Shape;
  /** Of an entry: a name for the column of its keys. */
  keyName?: string;
  items?: Shape;
  /** In place of `items`, if its lists are all of a few numbers, like a point: their length. */
  tupleLength?: number;
  /** One of its lists has several items. */
  hasOrder?: boolean;
}

export function shapeOfDocuments(name: string, documents: readonly Value[], areItems: boolean): Shape {
  const knownKeys = new Set<string>();

  function shapeOf(name: string, role: Shape['role'], given: readonly Value[]): Shape {
    const isList = role === 'attribute' && given.some(Array.isArray);
    const values = isList ? given.filter((value) => value !== null).map(asList) : given;
    const shape: Shape = { name, role, hasScalars: values.some((value) => value !== null && isScalar(value)) };
    const lists = values.filter((value) => Array.isArray(value));
    const records = values.filter(isRecord);
    shape.hasOrder = lists.some((list) => list.length > 1);
    if (areTuples(lists)) shape.tupleLength = lists[0].length;
    else if (lists.length) shape.items = shapeOf(name, 'item', lists.flat());
    if (records.length) addRecords(shape, records);
    return shape;
  }

  function addRecords(shape: Shape, records: ValueRecord[]): void {
    const { name, role } = shape;
    const counts = countAttributes(records);
    const hints = { name, knownKeys, areItems: role === 'document' ? areItems : role !== 'attribute' };
    if (counts.size && areDictionaries(records, counts, hints)) {
      for (const key of counts.keys()) if (key.length <= 3) knownKeys.add(key);
      const values = records.flatMap((record) => Object.values(record));
      shape.entries = { ...shapeOf(name, 'entry', values), keyName: keyColumnName([...counts.keys()]) };
      return;
    }
    const columns = new Map<string, Value[]>();
    for (const record of records) {
      for (const [attribute, value] of fieldEntries(record)) {
        if (!columns.get(attribute)?.push(value)) columns.set(attribute, [value]);
      }
    }
    shape.fields = new Map();
    for (const [attribute, values] of columns) shape.fields.set(attribute, shapeOf(attribute, 'attribute', values));
  }

  return shapeOf(name, 'document', documents);
}

/** An attribute that is a list in one document is a list of one where it is not. */
export const asList = (value: Value): Value[] => (Array.isArray(value) ? value : [value]);

function areTuples(lists: Value[][]): boolean {
  const length = lists.length >= MIN_TUPLES ? lists[0].length : 0;
  if (length < 2 || length > MAX_TUPLE_LENGTH) return false;
  return lists.every((list) => list.length === length && list.every(isNumeric));
}

/** The shape and all those below it. */
export function allShapes(top: Shape): Shape[] {
  const shapes = [top];
  for (const { fields, entries, items } of shapes) {
    for (const below of [...(fields?.values() ?? []), entries, items]) if (below) shapes.push(below);
  }
  return shapes;
}
