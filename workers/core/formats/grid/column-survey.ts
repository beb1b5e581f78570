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
  | 'respelled'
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

/** The counts that one cell adds to. */
export type Tallies = readonly TraitCount[];

const UNCOUNTED: Tallies = [];
const SECTION_NUMBER = /^\d\d?\.\d\d?$/;

/** The decimal places of trimmed text that could number a section, such as `1.10`, else 0. */
export function sectionPlaces(text: string): number {
  return text.length <= 5 && SECTION_NUMBER.test(text) ? text.length - text.indexOf('.') - 1 : 0;
}

/** Collects the evidence for a column's type, one cell at a time and in constant memory. */
export class ColumnSurvey {
  /** The cells that are not blank. */
  filled = 0;
  /** The currency or `%` first seen. */
  unit = '';
  readonly traits: Partial<Record<Trait, TraitCount>> = {};
  isCertainlyText = false;
  private cache?: Map<string, Tallies>;
  private plainNumber?: Tallies;
  private plainDate?: Tallies;
  /** For each number of tenths, a bit for each count of decimal places that it was written with. */
  private spellings?: Uint8Array;

  add(cell: Cell, line: number): void {
    if (cell === '') return;
    if (typeof cell === 'string') return void this.addText(cell, line);
    this.filled++;
    if (this.isCertainlyText) return;
    const { number } = this.traits;
    if (number && typeof cell === 'number') number.count++;
    else if (typeof cell === 'object') this.entry(cell.type, cell.text, line).count++;
    else this.entry(typeof cell === 'boolean' ? 'boolean' : 'number', String(cell), line).count++;
  }

  count(trait: Trait): number {
    return this.traits[trait]?.count ?? 0;
  }

  /** Gives what `addAgain` needs to count a cell like this one, or undefined if it is blank. */
  addText(typed: string, line: number): Tallies | undefined {
    const text = typed.trim();
    if (!text) return undefined;
    const tallies = this.isCertainlyText ? UNCOUNTED : this.talliesOf(text, line);
    this.addAgain(tallies);
    return tallies;
  }

  addAgain(tallies: Tallies): void {
    this.filled++;
    if (this.isCertainlyText) return;
    for (let i = 0; i < tallies.length; i++) tallies[i].count++;
    const { text } = this.traits;
    if (text) this.isCertainlyText = text.count > CERTAIN_TEXT_COUNT && text.count > this.filled / 2;
  }

  /** The code of the decimal mark with which a plain number can add no new trait, or 0. */
  get plainMark(): number {
    return this.traits.needsPoint ? 46 : this.traits.needsComma ? 44 : 0;
  }

  /**
   * Notices `1.1` beside `1.10`, as sections and versions are numbered. `digits` is the number without its point.
   * Amounts typed by hand have `1.5` beside `1.50`, so only the first few tenths count.
   */
  addSpelling(digits: number, places: number, line: number): void {
    const tenths = places === 1 ? digits : places === 2 && digits % 10 === 0 ? digits / 10 : 0;
    if (tenths >= 1000 || tenths % 10 === 0 || tenths % 10 > 3) return;
    if (((this.spellings ??= new Uint8Array(1000))[tenths] |= places) === 3)
      this.entry('respelled', (tenths / 10).toFixed(2), line);
  }

  private talliesOf(text: string, line: number): Tallies {
    const places = sectionPlaces(text);
    if (places) this.addSpelling(Number(text.replace('.', '')), places, line);
    const { number, date } = this.traits;
    const { plainMark } = this;
    if (number && plainMark && !Number.isNaN(readPlainNumber(text, plainMark))) return (this.plainNumber ??= [number]);
    if (date && isPlainDate(text)) return (this.plainDate ??= [date]);
    this.cache ??= new Map();
    let tallies = this.cache.get(text);
    if (!tallies) {
      tallies = this.traitsOf(normalizeDigits(text)).map((trait) => this.entry(trait, text, line));
      if (this.cache.size < CACHE_SIZE) this.cache.set(text, tallies);
    }
    return tallies;
  }

  private entry(trait: Trait, text: string, line: number): TraitCount {
    return (this.traits[trait] ??= { count: 0, text, line });
  }

  private traitsOf(text: string): Trait[] {
    if (isNullMarker(text)) return ['nullMarker'];
    if (readBoolean(text) !== undefined) return ['boolean'];
    return (/[\d–-]/.test(text) && (dateTraits(text) ?? this.numberTraits(text))) || ['text'];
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
