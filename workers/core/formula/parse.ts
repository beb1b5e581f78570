import { counted } from '../data/describe.ts';
import { nearest } from '../data/spelling.ts';
import { exactInteger, MAX_DEPTH } from '../data/value.ts';
import type { FunctionName } from './catalog.ts';
import { SIGNATURES } from './signatures.ts';
import { KEYWORDS, partsOf, PRECEDENCE, type BinaryOperator, type Expression } from './syntax/expression.ts';
import { syntaxError, tokenize, type Token } from './syntax/tokens.ts';

const SYNONYMS: Record<string, string> = { '==': '=', '<>': '!=' };
const CONSTANTS: Record<string, boolean | null> = { true: true, false: false, null: null };
const SPREADSHEET_NAMES = new Map(Object.entries({ average: 'avg', mean: 'avg', len: 'length', mid: 'substring' }));
const TOO_DEEP = `The formula is nested more than ${counted(MAX_DEPTH, 'level')} deep.`;
const BY_LOWER_CASE = new Map(Object.keys(SIGNATURES).map((name) => [name.toLowerCase(), name as FunctionName]));

/** `round(number, digits?)`. */
export function signatureOf(name: FunctionName): string {
  return `${name}(${SIGNATURES[name].args.join(', ')})`;
}

/** Throws an `EspalierError` whose problem has the `range` of the fault. */
export function parseFormula(source: string): Expression {
  const expression = new Parser(tokenize(source)).formula();
  // A long chain such as 1 + 1 + … is parsed in a loop, but is as deep a tree as any.
  let level: readonly Expression[] = [expression];
  for (let depth = 0; level.length; depth++) {
    if (depth > MAX_DEPTH) throw syntaxError(TOO_DEEP, 0, source.length);
    level = level.flatMap(partsOf);
  }
  return expression;
}

/** The symbol or keyword that a token is, if any. */
function signOf({ kind, text }: Token): string | undefined {
  if (kind === 'symbol') return SYNONYMS[text] ?? text;
  return kind === 'name' && KEYWORDS.has(text.toLowerCase()) ? text.toLowerCase() : undefined;
}

class Parser {
  private at = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  formula(): Expression {
    if (this.next.kind === 'end') throw syntaxError('The formula is empty.', 0, 0);
    const expression = this.expression(0);
    if (this.at < this.tokens.length - 1) throw this.unexpected('an operator such as + or =');
    return expression;
  }

  private get next(): Token {
    return this.tokens[this.at];
  }

  private rangeFrom(start: number): readonly [number, number] {
    return [start, this.tokens[this.at - 1].end];
  }

  private take(sign: string): boolean {
    const isThere = signOf(this.next) === sign;
    if (isThere) this.at++;
    return isThere;
  }

  private unexpected(wanted: string): Error {
    const { kind, text, start, end } = this.next;
    const before = this.tokens[this.at - 1] as Token | undefined;
    if (kind === 'end') return syntaxError(`The formula ends where ${wanted} should follow.`, before?.start ?? 0, end);
    const isSplitName = before?.kind === 'name' && !signOf(before) && kind !== 'symbol';
    const hint = isSplitName ? ` A field name with a space stands in backticks: \`${before.text} ${text}\`.` : '';
    return syntaxError(`Found "${text}" where ${wanted} should be.${hint}`, start, end);
  }

  private expression(above: number): Expression {
    const { start, end } = this.next;
    if (this.depth++ > MAX_DEPTH) throw syntaxError(TOO_DEEP, start, end);
    let left = this.operand();
    for (;;) {
      const isNotIn = signOf(this.next) === 'not' && signOf(this.tokens[this.at + 1]) === 'in';
      const sign = isNotIn ? 'in' : (signOf(this.next) ?? '');
      if (sign === 'not' || !Object.hasOwn(PRECEDENCE, sign)) break;
      const operator = sign as BinaryOperator;
      if (PRECEDENCE[operator] <= above) break;
      this.at += isNotIn ? 2 : 1;
      const right = this.expression(PRECEDENCE[operator]);
      const range = this.rangeFrom(start);
      left = { kind: 'binary', operator, left, right, range };
      if (isNotIn) left = { kind: 'unary', operator: 'not', operand: left, range };
    }
    this.depth--;
    return left;
  }

  private operand(): Expression {
    const { start } = this.next;
    const operator = this.take('-') ? '-' : this.take('not') ? 'not' : undefined;
    if (operator) {
      const operand = this.expression(PRECEDENCE[operator === '-' ? 'negate' : 'not']);
      return { kind: 'unary', operator, operand, range: this.rangeFrom(start) };
    }
    let of = this.primary();
    for (;;) {
      if (this.take('.')) {
        const { kind, text: name } = this.next;
        if (kind !== 'name' && kind !== 'field') throw this.unexpected('a field name');
        this.at++;
        of = { kind: 'field', of, name, range: this.rangeFrom(start) };
      } else if (this.take('[')) {
        const index = this.expression(0);
        if (!this.take(']')) throw this.unexpected('a closing ]');
        of = { kind: 'index', of, index, range: this.rangeFrom(start) };
      } else return of;
    }
  }

  private primary(): Expression {
    const token = this.next;
    const { kind, text, start, end } = token;
    const range = [start, end] as const;
    const sign = signOf(token);
    if (this.take('(')) {
      const inner = this.expression(0);
      if (!this.take(')')) throw this.unexpected('a closing )');
      return inner;
    }
    if (this.take('[')) return { kind: 'list', items: this.listUpTo(']'), range: this.rangeFrom(start) };
    if (this.take('$')) return { kind: 'item', range };
    if (kind === 'end' || (sign && !Object.hasOwn(CONSTANTS, sign))) throw this.unexpected('a value');
    this.at++;
    if (sign) return { kind: 'literal', value: CONSTANTS[sign], range };
    if (kind === 'text') return { kind: 'literal', value: text, range };
    if (kind === 'number') return { kind: 'literal', value: numberOf(token), range };
    if (kind === 'name' && this.take('(')) return this.call(token);
    return { kind: 'field', of: { kind: 'item' }, name: text, range };
  }

  private listUpTo(close: string): Expression[] {
    const items: Expression[] = [];
    if (this.take(close)) return items;
    do items.push(this.expression(0));
    while (this.take(','));
    if (!this.take(close)) throw this.unexpected(`a comma or a closing ${close}`);
    return items;
  }

  private call({ text, start, end }: Token): Expression {
    const name = BY_LOWER_CASE.get(text.toLowerCase());
    if (!name) {
      const meant = SPREADSHEET_NAMES.get(text.toLowerCase()) ?? nearest(text, Object.keys(SIGNATURES));
      throw syntaxError(`There is no function "${text}".${meant ? ` Did you mean "${meant}"?` : ''}`, start, end);
    }
    const args = this.listUpTo(')');
    const range = this.rangeFrom(start);
    const wanted = SIGNATURES[name].args;
    const least = wanted.filter((arg) => !arg.endsWith('?') && arg !== '…').length;
    if (args.length < least || (args.length > wanted.length && !wanted.includes('…'))) {
      throw syntaxError(`${name} is given ${counted(args.length, 'value')}. Write ${signatureOf(name)}.`, ...range);
    }
    return { kind: 'call', name, args, range };
  }
}

function numberOf({ text, start, end }: Token): number | bigint {
  if (/^\d+$/.test(text)) return exactInteger(BigInt(text));
  if (!Number.isFinite(Number(text))) throw syntaxError(`The number ${text} is too large.`, start, end);
  return Number(text);
}
