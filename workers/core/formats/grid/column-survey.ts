import { normalizeDigits, isNullMarker, readBoolean, type Cell } from './cell.ts';
import { isPlainDate, readDate, type DateReading } from './dates.ts';
import { readNumeral, readPlainNumber } from './numbers.ts';

/** Evidence that a cell's text gives about its column. One cell may have several traits. */
export type Trait =
  | 'number'
  | 'date'
  | 'boolean'
  | 'text'
  | 'nullMarker'
  | 'code'
  | 'rounded'
  | 'shortened'
  | 'withUnit'
  | 'secondUnit'
  | 'ipAddress'
  | 'needsPoint'
  | 'needsComma'
  | 'eitherMark'
  | 'nonIsoDate'
  | 'shortYear'
  | 'slashed'
  | 'needsDmy'
  | 'needsMdy'
  | 'eitherOrder';

export interface TraitCount {
  count: number;
  /** The first such cell. */
  text: string;
  line: number;
}

const IP_ADDRESS = /^([12]\d\d|[1-9]\d?)(\.[12]\d\d){3}$/;
/** How a spreadsheet saves an id of twelve digits or more to CSV. */
const SHORTENED = /^\d[.,]\d{4,5}E\+[12]\d$/;
const CACHE_SIZE = 4096;
/** Once this many cells are text, and they are the majority, the column's type and warnings cannot change. */
const CERTAIN_TEXT_COUNT = 1000;

/** Collects the evidence for a column's type, one cell at a time and in constant memory. */
export class ColumnSurvey {
  /** The cells that are not blank. */
  filled = 0;
  /** The currency or `%` first seen. */
  unit = '';
  readonly traits: Partial<Record<Trait, TraitCount>> = {};
  private isCertainlyText = false;
  private cache?: Map<string, TraitCount[]>;

  add(cell: Cell, line: number): void {
    if (cell === '') return;
    if (typeof cell === 'string') return this.addText(cell, line);
    this.filled++;
    const { number } = this.traits;
    if (number && typeof cell === 'number') number.count++;
    else if (typeof cell === 'object') this.entry(cell.type, cell.text, line).count++;
    else this.entry(typeof cell === 'boolean' ? 'boolean' : 'number', String(cell), line).count++;
  }

  count(trait: Trait): number {
    return this.traits[trait]?.count ?? 0;
  }

  private addText(typed: string, line: number): void {
    const text = typed.trim();
    if (!text) return;
    this.filled++;
    if (this.isCertainlyText || this.addPlain(text)) return;
    this.cache ??= new Map();
    let tallies = this.cache.get(text);
    if (!tallies) {
      tallies = this.traitsOf(normalizeDigits(text)).map((trait) => this.entry(trait, text, line));
      if (this.cache.size < CACHE_SIZE) this.cache.set(text, tallies);
    }
    for (const entry of tallies) entry.count++;
    this.isCertainlyText = (this.traits.text?.count ?? 0) > Math.max(CERTAIN_TEXT_COUNT, this.filled / 2);
  }

  /** A fast path for plain numbers and dates, used once they can add no new trait. */
  private addPlain(text: string): boolean {
    const { number, date, needsPoint, needsComma } = this.traits;
    const isNumber = (needsPoint || needsComma) && !Number.isNaN(readPlainNumber(text, needsPoint ? 46 : 44));
    const entry = isNumber ? number : date && isPlainDate(text) && date;
    if (entry) entry.count++;
    return Boolean(entry);
  }

  private entry(trait: Trait, text: string, line: number): TraitCount {
    return (this.traits[trait] ??= { count: 0, text, line });
  }

  private traitsOf(text: string): Trait[] {
    if (isNullMarker(text)) return ['nullMarker'];
    if (readBoolean(text) !== undefined) return ['boolean'];
    return (/\d/.test(text) && (dateTraits(text) ?? this.numberTraits(text))) || ['text'];
  }

  private numberTraits(text: string): Trait[] | undefined {
    const withPoint = readNumeral(text, '.');
    const withComma = /[.,]/.test(text) ? readNumeral(text, ',') : withPoint;
    const numeral = withPoint ?? withComma;
    if (!numeral) return undefined;
    this.unit ||= numeral.unit;
    const traits: Trait[] = [numeral.isCode ? 'code' : 'number'];
    if (withPoint !== withComma) traits.push(!withComma ? 'needsPoint' : !withPoint ? 'needsComma' : 'eitherMark');
    if (numeral.unit && numeral.unit !== this.unit) traits.push('secondUnit');
    if (numeral.unit) traits.push('withUnit');
    if (numeral.isRounded) traits.push('rounded');
    if (SHORTENED.test(text)) traits.push('shortened');
    if (IP_ADDRESS.test(text)) traits.push('ipAddress');
    return traits;
  }
}

function dateTraits(text: string): Trait[] | undefined {
  const date = readDate(text);
  if (!date) return undefined;
  // A short date with dots or dashes could equally be a version number or a sort code.
  if (date.hasShortYear && date.separator && !/^\d+\/|^\d\d\.\d\d\./.test(text)) return ['text', ...orderTraits(date)];
  const traits: Trait[] = ['date', ...orderTraits(date)];
  if (date.dmy !== text) traits.push('nonIsoDate');
  if (date.hasShortYear) traits.push('shortYear');
  return traits;
}

function orderTraits({ dmy, mdy, separator }: DateReading): Trait[] {
  if (dmy === mdy) return [];
  const order = !mdy ? 'needsDmy' : !dmy ? 'needsMdy' : 'eitherOrder';
  return separator === '.' ? [order] : [order, 'slashed'];
}
