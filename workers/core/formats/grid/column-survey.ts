import { figureText, isGap, readBoolean, type Cell } from './cell.ts';
import { isPlainDate, readDate, type DateReading } from './dates.ts';
import { readNumeral, readPlainNumber } from './numbers.ts';

/** What a cell's spelling can show about its column. A cell may show several things. */
export type Trait =
  | 'number'
  | 'date'
  | 'boolean'
  | 'text'
  | 'gap'
  | 'code'
  | 'rounded'
  | 'shortened'
  | 'dressed'
  | 'secondUnit'
  | 'address'
  | 'needsPoint'
  | 'needsComma'
  | 'eitherMark'
  | 'respeltDate'
  | 'shortYear'
  | 'slashed'
  | 'needsDmy'
  | 'needsMdy'
  | 'eitherOrder';

export interface Tally {
  count: number;
  /** The first such cell. */
  text: string;
  line: number;
}

const ADDRESS = /^([12]\d\d|[1-9]\d?)(\.[12]\d\d){3}$/;
/** How a spreadsheet saves an id of twelve digits or more to CSV. */
const SHORTENED = /^\d[.,]\d{4,5}E\+[12]\d$/;
const REMEMBERED = 4096;
/** After this many cells of text, and fewer of other types, nothing can change the column's type or warnings. */
const PLAINLY_TEXT = 1000;

/** Takes a column's cells one by one, in constant memory, and keeps what deciding its type needs. */
export class ColumnSurvey {
  /** The cells that are not blank. */
  filled = 0;
  /** The currency or `%` first seen. */
  unit = '';
  readonly tallies: Partial<Record<Trait, Tally>> = {};
  private isPlainlyText = false;
  private remembered?: Map<string, Tally[]>;

  add(cell: Cell, line: number): void {
    if (cell === '') return;
    if (typeof cell === 'string') return this.addText(cell, line);
    this.filled++;
    const { number } = this.tallies;
    if (number && typeof cell === 'number') number.count++;
    else if (typeof cell === 'object') this.tally(cell.type, cell.text, line).count++;
    else this.tally(typeof cell === 'boolean' ? 'boolean' : 'number', String(cell), line).count++;
  }

  count(trait: Trait): number {
    return this.tallies[trait]?.count ?? 0;
  }

  private addText(typed: string, line: number): void {
    const text = typed.trim();
    if (!text) return;
    this.filled++;
    if (this.isPlainlyText || this.addPlain(text)) return;
    this.remembered ??= new Map();
    let tallies = this.remembered.get(text);
    if (!tallies) {
      tallies = this.traitsOf(figureText(text)).map((trait) => this.tally(trait, text, line));
      if (this.remembered.size < REMEMBERED) this.remembered.set(text, tallies);
    }
    for (const tally of tallies) tally.count++;
    this.isPlainlyText = (this.tallies.text?.count ?? 0) > Math.max(PLAINLY_TEXT, this.filled / 2);
  }

  /** Counts a cell of the commonest spellings, once it can show nothing new. */
  private addPlain(text: string): boolean {
    const { number, date, needsPoint, needsComma } = this.tallies;
    const isNumber = (needsPoint || needsComma) && !Number.isNaN(readPlainNumber(text, needsPoint ? 46 : 44));
    const tally = isNumber ? number : date && isPlainDate(text) && date;
    if (tally) tally.count++;
    return Boolean(tally);
  }

  private tally(trait: Trait, text: string, line: number): Tally {
    return (this.tallies[trait] ??= { count: 0, text, line });
  }

  private traitsOf(text: string): Trait[] {
    if (isGap(text)) return ['gap'];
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
    if (numeral.unit) traits.push('dressed');
    if (numeral.isRounded) traits.push('rounded');
    if (SHORTENED.test(text)) traits.push('shortened');
    if (ADDRESS.test(text)) traits.push('address');
    return traits;
  }
}

function dateTraits(text: string): Trait[] | undefined {
  const date = readDate(text);
  if (!date) return undefined;
  // With dots or dashes, and so short, it may as well be a version or a sort code.
  if (date.hasShortYear && date.separator && !/^\d+\/|^\d\d\.\d\d\./.test(text)) return ['text', ...orderTraits(date)];
  const traits: Trait[] = ['date', ...orderTraits(date)];
  if (date.dmy !== text) traits.push('respeltDate');
  if (date.hasShortYear) traits.push('shortYear');
  return traits;
}

function orderTraits({ dmy, mdy, separator }: DateReading): Trait[] {
  if (dmy === mdy) return [];
  const order = !mdy ? 'needsDmy' : !dmy ? 'needsMdy' : 'eitherOrder';
  return separator === '.' ? [order] : [order, 'slashed'];
}
