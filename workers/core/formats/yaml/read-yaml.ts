import {
  Composer,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  Parser,
  type CST,
  type Document,
  type ParsedNode,
  type Scalar,
  type YAMLMap,
} from 'yaml';
import type { Dataset } from '../../data/dataset.ts';
import { showValue } from '../../data/describe.ts';
import { hasTooManyDigits, placeInText } from '../../data/json-parser.ts';
import { equalValues } from '../../data/keys.ts';
import { dataError, warning, type DataPlace } from '../../data/problem.ts';
import { fieldEntries, setField } from '../../data/record.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import { exactInteger, isRecord, MAX_DEPTH, type Value, type ValueRecord } from '../../data/value.ts';
import { finishInSlices, type Work } from '../../data/work.ts';
import type { SourceFile } from '../format.ts';
import { withDeclaredFields } from '../grid/records.ts';
import { MAX_EXPANSION, tooDeep, tooExpanded } from '../limits.ts';
import { detachDeepParts } from './deep-parts.ts';

// The library's check for repeated keys takes quadratic time, so `record` does its own.
const OPTIONS = { schema: 'core', intAsBigInt: true, uniqueKeys: false, merge: false, resolveKnownTags: false };

export async function readYaml(file: SourceFile): Promise<Dataset> {
  const text = file.text().replace(/\r(?!\n)/g, '\n');
  const values = await finishInSlices(documentsOf(text, new ValueBuilder(text, file)), file);
  if (!values.length) throw dataError('This file holds no data, only comments. Export it again.');
  return { kind: 'value', data: withDeclaredFields(values.length > 1 ? values : values[0], file) };
}

function* documentsOf(text: string, builder: ValueBuilder): Work<Value[]> {
  const [parser, composer] = [new Parser(), new Composer(OPTIONS)];
  const values: Value[] = [];
  const take = (documents: Iterable<Document.Parsed>): void => {
    for (const document of documents) {
      const contents = builder.contentsOf(document);
      if (contents && contents.range[1] !== contents.range[0]) values.push(builder.build(contents, 1));
    }
  };
  const compose = (tokens: Iterable<CST.Token>): void => {
    for (const token of tokens) {
      if (token.type === 'document') detachDeepParts(token, builder.deepParts);
      take(composer.next(token));
    }
  };
  let [count, hasAnchors] = [0, false];
  for (const lexeme of new Lexer().lex(text)) {
    compose(parser.next(lexeme));
    // Beside the open lists and records, the stack holds the document and a scalar.
    if (parser.stack.length > 2 * MAX_DEPTH + 3) throw tooDeep(placeInText(text, parser.offset));
    hasAnchors ||= lexeme[0] === '&';
    if (++count % 4096) continue;
    let depth = 0;
    for (const [i, token] of hasAnchors ? [] : parser.stack.entries()) {
      if (i && !(token.type === 'block-map' && parser.stack[i - 1].type === 'block-seq')) depth++;
      if (token.type === 'block-seq') builder.buildAhead(token, depth);
    }
    yield { done: parser.offset, total: text.length };
  }
  compose(parser.end());
  take(composer.end());
  return values;
}

interface Anchored {
  value: Value;
  /** In characters, as if every alias were written out. */
  size: number;
  height: number;
}

/** Converts the library's nodes to values. An alias shares its value, but counts as a copy towards the size limit. */
class ValueBuilder {
  readonly deepParts = new Map<number, CST.Document>();
  /** The first items of long lists, by the list's offset. */
  private readonly ahead = new Map<number, Value[]>();
  private readonly anchors = new Map<string, Anchored>();
  private readonly warned = new Set<string>();
  private size = 0;
  private deepest = 0;

  constructor(
    private readonly text: string,
    private readonly file: SourceFile,
  ) {}

  contentsOf({ errors: [error], contents }: Document.Parsed): ParsedNode | null {
    if (!error) return contents;
    const place = placeInText(this.text, Math.min(error.pos[0], this.text.length));
    const line = this.text.slice(error.pos[0] + 1 - (place.column ?? 1), error.pos[0] + 200).split('\n')[0];
    const odd = /^ *\t/.test(line) ? 'a tab' : /(^ *|:)\u00a0/.test(line) && 'a no-break space';
    throw dataError(
      `This is not valid YAML. ${odd ? `Put plain spaces where this line has ${odd}` : error.message}.`,
      place,
    );
  }

  /**
   * Converts and removes the finished items of a list that is still being parsed, since the library's tokens and nodes
   * take a hundred times the memory of their text. Only for files without anchors, whose order this would break.
   */
  buildAhead(list: CST.BlockSequence, depth: number): void {
    const items = list.items.splice(0, Math.max(0, list.items.length - 2));
    if (!items.length) return;
    const document: CST.Document = { type: 'document', offset: list.offset, start: [], value: { ...list, items } };
    detachDeepParts(document, this.deepParts);
    const values = this.ahead.get(list.offset) ?? [];
    this.ahead.delete(list.offset);
    for (const value of this.buildPart(document, depth) as Value[]) values.push(value);
    this.ahead.set(list.offset, values);
  }

  private buildPart(document: CST.Document, depth: number, isItem = false): Value {
    return this.build(this.contentsOf([...new Composer(OPTIONS).compose([document])][0]), depth, isItem);
  }

  build(node: ParsedNode | null, depth: number, isItem = false): Value {
    if (!node) return null;
    if (isItem && isMap(node)) depth--;
    if (isAlias(node)) return this.alias(node, node.source, depth);
    const [sizeBefore, deepestBefore] = [this.size++, this.deepest];
    this.deepest = isScalar(node) || (isSeq(node) && !node.items.length) ? depth - 1 : depth;
    if (this.deepest > MAX_DEPTH) throw tooDeep(this.placeOf(node));
    let value: Value;
    const deepPart = this.deepParts.get(node.range[0]);
    if (deepPart) value = this.buildPart(deepPart, depth, isItem);
    else if (isScalar(node)) value = this.scalar(node);
    else if (isSeq(node)) {
      // A plain loop takes less of the stack than `map`, which matters at the limit on nesting.
      value = this.ahead.get(node.range[0])?.slice() ?? [];
      for (let i = 0; i < node.items.length; i++) value.push(this.build(node.items[i], depth + 1, true));
    } else value = this.record(node, depth);
    if (node.anchor)
      this.anchors.set(node.anchor, { value, size: this.size - sizeBefore, height: this.deepest - depth });
    this.deepest = Math.max(this.deepest, deepestBefore);
    return value;
  }

  private alias(node: ParsedNode, name: string, depth: number): Value {
    const anchored = this.anchors.get(name);
    if (!anchored)
      throw dataError(`The alias *${name} needs an anchor &${name} that ends before it.`, this.placeOf(node));
    this.size += anchored.size;
    this.deepest = Math.max(this.deepest, depth + anchored.height);
    if (this.size > this.file.bytes.length * MAX_EXPANSION) throw tooExpanded('aliases', this.placeOf(node));
    if (this.deepest > MAX_DEPTH) throw tooDeep(this.placeOf(node));
    return anchored.value;
  }

  private scalar(node: Scalar.Parsed): Value {
    const { value, source } = node;
    this.size += source.length;
    if (typeof value !== 'number' && typeof value !== 'bigint') return value as Value;
    if (/^0\d+$/.test(source) && !node.tag) {
      this.warnOnce('zero', node, `${source} has a leading zero. Such values are kept as text.`);
      return source;
    }
    if (typeof value === 'bigint') return exactInteger(value);
    if (!Number.isFinite(value))
      this.warnOnce('NaN', node, `${source} is not a finite number. Such values are read as null.`);
    else if (hasTooManyDigits(source))
      this.warnOnce('digits', node, 'A fraction has more than 17 digits. Such fractions are rounded.');
    return Number.isFinite(value) ? value : null;
  }

  private record(node: YAMLMap.Parsed, depth: number): ValueRecord {
    const record: ValueRecord = {};
    const written = new Set<string>();
    for (const { key, value: valueNode } of node.items) {
      const name = this.nameOf(key, depth);
      const value = this.build(valueNode, depth + 1);
      if (name === '<<' && isScalar(key) && key.type === 'PLAIN') {
        this.merge(record, value, key);
        continue;
      }
      if (written.has(name) && !equalValues(record[name], value)) {
        this.warnOnce('key', key, `The key ${showValue(name)} is repeated in one record. Its last value is kept.`);
      }
      written.add(name);
      setField(record, name, value);
    }
    return record;
  }

  private nameOf(key: ParsedNode, depth: number): string {
    if (isScalar(key) && !key.anchor) {
      this.size += key.source.length;
      return key.source;
    }
    const value = this.build(key, depth + 1);
    return typeof value === 'string' ? value : stringifyJson(value);
  }

  private merge(record: ValueRecord, merged: Value, key: ParsedNode): void {
    for (const source of Array.isArray(merged) ? merged : [merged]) {
      if (!isRecord(source))
        throw dataError('The merge key << takes a record, or a list of records.', this.placeOf(key));
      for (const [name, value] of fieldEntries(source)) if (!Object.hasOwn(record, name)) setField(record, name, value);
    }
  }

  private placeOf(node: ParsedNode): DataPlace {
    return placeInText(this.text, this.deepParts.get(node.range[0])?.offset ?? node.range[0]);
  }

  private warnOnce(kind: string, node: ParsedNode, message: string): void {
    if (!this.warned.has(kind)) this.file.warn(warning(message, this.placeOf(node)));
    this.warned.add(kind);
  }
}
