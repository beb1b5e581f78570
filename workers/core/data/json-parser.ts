import { showValue } from './describe.ts';
import { equalValues } from './keys.ts';
import type { JsonOptions } from './parse-json.ts';
import { dataError, warning, type DataPlace } from './problem.ts';
import { setField } from './record.ts';
import { exactInteger, MAX_DEPTH, type Value, type ValueRecord } from './value.ts';

const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
const WORD = /-?[A-Za-z]+/y;
// eslint-disable-next-line no-control-regex -- JSON forbids these characters in text.
const PLAIN_TEXT = /[^"\\\u0000-\u001f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const LINE_END = /[\r\n]|$/g;

/** Whether a decimal numeral has more significant digits than a double keeps. */
export function hasTooManyDigits(numeral: string): boolean {
  if (numeral.length < 18) return false;
  const digits = numeral.replace(/[eE].*|\D/g, '');
  let last = digits.length - 1;
  while (digits[last] === '0') last--;
  return last - digits.search(/[1-9]/) >= 17;
}

export function placeInText(text: string, offset: number, firstLine = 1): DataPlace {
  let [line, start] = [firstLine, 0];
  for (let i = 0; i < offset; i++) {
    const code = text.charCodeAt(i);
    if (code === 10 || (code === 13 && text.charCodeAt(i + 1) !== 10)) [line, start] = [line + 1, i + 1];
  }
  return { line, column: offset - start + 1 };
}

/** The slow, exact JSON parser, which `parseJson` uses when `JSON.parse` would fail or lose something. */
export class JsonParser {
  private at = 0;
  private readonly warned = new Set<string>();

  constructor(
    private readonly text: string,
    private readonly options: JsonOptions = {},
  ) {
    if (text.charCodeAt(0) === 0xfeff) this.at = 1;
  }

  /** The text's only value. */
  document(): Value {
    const value = this.value();
    if (!this.isAtEnd()) this.unexpected('the end of the JSON');
    return value;
  }

  /** The text's values, where lists or records stand one after another. */
  documents(): Value[] {
    const values = [this.value()];
    while (this.peek() === '{' || this.peek() === '[') values.push(this.value());
    if (!this.isAtEnd()) this.unexpected('the end of the JSON');
    return values;
  }

  isAtEnd(): boolean {
    return this.peek() === '';
  }

  value(depth = 1, isField = false): Value {
    const first = this.peek();
    if (first === '"') return this.string();
    if (first !== '{' && first !== '[') return this.number() ?? this.word();
    const start = this.at++;
    if (depth > (this.options.maxDepth ?? MAX_DEPTH) && !(isField && this.peek() === ']'))
      this.fail('The nesting is deeper than the limit of 1,000 levels.', start);
    return first === '{' ? this.record(depth) : this.list(depth);
  }

  private list(depth: number): Value[] {
    const items: Value[] = [];
    while (this.peek() !== ']') {
      items.push(this.value(this.peek() === '{' ? depth : depth + 1));
      if (this.peek() === ',') this.at++;
      else if (this.peek() !== ']') this.unexpected('a comma or "]"');
    }
    this.at++;
    return items;
  }

  private record(depth: number): ValueRecord {
    const record: ValueRecord = {};
    while (this.peek() !== '}') {
      if (this.peek() !== '"') this.unexpected('a field name in double quotes');
      const start = this.at;
      const name = this.string();
      if (this.peek() !== ':') this.unexpected('a colon');
      this.at++;
      const value = this.value(depth + 1, true);
      if (Object.hasOwn(record, name) && !equalValues(record[name], value)) {
        this.warnOnce('key', start, `The key ${showValue(name)} is repeated in one record.`, 'Its last value is kept.');
      }
      setField(record, name, value);
      if (this.peek() === ',') this.at++;
      else if (this.peek() !== '}') this.unexpected('a comma or "}"');
    }
    this.at++;
    return record;
  }

  private string(): string {
    const { text } = this;
    const start = this.at++;
    for (let isEscaped = false; ; isEscaped = true) {
      this.skip(PLAIN_TEXT);
      const stop = text[this.at];
      if (stop === '"') {
        this.at++;
        return isEscaped ? (JSON.parse(text.slice(start, this.at)) as string) : text.slice(start + 1, this.at - 1);
      }
      if (stop === undefined) this.fail('The JSON ends inside this quoted text. Was the file cut short?', start);
      if (stop === '\n' || stop === '\r') this.fail('This quote does not close on its line.', start);
      if (stop !== '\\') this.fail(`Quoted text must have this character written as ${JSON.stringify(stop)}.`);
      if (!this.skip(ESCAPE)) this.fail('This backslash starts no escape. Write a backslash itself as \\\\.');
    }
  }

  private number(): number | bigint | undefined {
    const start = (NUMBER.lastIndex = this.at);
    const match = NUMBER.exec(this.text);
    if (!match) return undefined;
    const [numeral, fraction, exponent] = match;
    this.at += numeral.length;
    if (!fraction && !exponent) return numeral.length < 16 ? Number(numeral) : exactInteger(BigInt(numeral));
    const number = Number(numeral);
    if (!Number.isFinite(number)) this.fail(`The number ${numeral.slice(0, 40)} is too large.`, start);
    if (number === 0 && /^[^eE]*[1-9]/.test(numeral))
      this.fail(`The number ${numeral.slice(0, 40)} is too small.`, start);
    if (this.options.warn && hasTooManyDigits(numeral)) {
      this.warnOnce('digits', start, 'A fraction has more than 17 digits.', 'Such fractions are rounded.');
    }
    return number;
  }

  private word(): boolean | null {
    const start = this.at;
    const word = this.skip(WORD) && this.text.slice(start, this.at);
    if (word === 'true' || word === 'false') return word === 'true';
    if (word === 'NaN' || word === 'Infinity' || word === '-Infinity') {
      this.warnOnce('NaN', start, `${word} is not a JSON number.`, 'Every NaN and Infinity is read as null.');
    } else if (word !== 'null') {
      this.at = start;
      this.unexpected('a value');
    }
    return null;
  }

  /** The next character that is neither space nor comment; empty at the end. */
  private peek(): string {
    const { text } = this;
    for (;;) {
      const code = text.charCodeAt(this.at);
      if (code === 32 || code === 10 || code === 13 || code === 9) this.at++;
      else if (code === 47 && text[this.at + 1] === '/') this.skip(LINE_END);
      else if (code === 47 && text[this.at + 1] === '*') {
        const end = text.indexOf('*/', this.at + 2);
        if (end < 0) this.fail('This comment never closes.');
        this.at = end + 2;
      } else return text.charAt(this.at);
    }
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const isFound = pattern.test(this.text);
    if (isFound) this.at = pattern.lastIndex;
    return isFound;
  }

  /** Warns once for each kind, since finding the line takes a pass over the text. */
  private warnOnce(kind: string, offset: number, cause: string, remedy: string): void {
    if (!this.options.warn) this.fail(cause, offset);
    if (this.warned.has(kind)) return;
    this.warned.add(kind);
    this.options.warn(warning(`${cause} ${remedy}`, placeInText(this.text, offset, this.options.firstLine)));
  }

  private unexpected(wanted: string): never {
    if (this.at >= this.text.length) this.fail(`The JSON ends where ${wanted} should follow. Was it cut short?`);
    const found = /^(\w+|.)/su.exec(this.text.slice(this.at, this.at + 20))?.[0] ?? '';
    this.fail(`This is not valid JSON: expected ${wanted}, but found ${showValue(found)}.`);
  }

  private fail(message: string, offset = this.at): never {
    throw dataError(message, placeInText(this.text, offset, this.options.firstLine));
  }
}
