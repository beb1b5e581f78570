import { NULL_CODE, type Column } from './sheet.ts';

/** How one column's values divide some rows. */
export interface Grouping {
  key: Column;
  /** The first row with each value. */
  firsts: Int32Array;
  /** The other rows with a value, and for each the first row with that value. */
  repeats: Int32Array;
  originals: Int32Array;
  /** The rows with no value. */
  blanks: Int32Array;
}

/** Evidence beyond this changes no decision. */
const ENOUGH_BITS = 64;

/** Tests functional dependencies on some rows of a sheet: those of one table. */
export class Dependencies {
  private readonly tallies = new Map<Column, { counts: Int32Array; distinct: number }>();

  constructor(readonly rows: Int32Array) {}

  /** How many values the column has in these rows, besides null. */
  distinct(column: Column): number {
    return this.tally(column).distinct;
  }

  filled(column: Column): number {
    return this.rows.length - this.tally(column).counts[NULL_CODE];
  }

  isConstant(column: Column): boolean {
    return this.tally(column).counts[column.codes[this.rows[0]]] === this.rows.length;
  }

  group(key: Column): Grouping {
    const [distinct, filled] = [this.distinct(key), this.filled(key)];
    const [firsts, repeats, originals, blanks] = [
      distinct,
      filled - distinct,
      filled - distinct,
      this.rows.length - filled,
    ].map((length) => new Int32Array(length));
    const firstWith = new Int32Array(key.values.length).fill(-1);
    let [first, repeat, blank] = [0, 0, 0];
    for (let i = 0; i < this.rows.length; i++) {
      const row = this.rows[i];
      const code = key.codes[row];
      if (code === NULL_CODE) blanks[blank++] = row;
      else if (firstWith[code] < 0) firsts[first++] = firstWith[code] = row;
      else {
        repeats[repeat] = row;
        originals[repeat++] = firstWith[code];
      }
    }
    return { key, firsts, repeats, originals, blanks };
  }

  /** Whether rows with one key agree in the column, and rows with no key have nothing there. */
  decides({ repeats, originals, blanks }: Grouping, { codes }: Column): boolean {
    for (let i = 0; i < repeats.length; i++) if (codes[repeats[i]] !== codes[originals[i]]) return false;
    return blanks.every((row) => codes[row] === NULL_CODE);
  }

  /** How unlikely it is, in bits, that the repeats of the key would all agree in the column by chance. */
  evidence({ repeats }: Grouping, column: Column): number {
    let bits = 0;
    for (let i = 0; i < repeats.length && bits < ENOUGH_BITS; i++)
      bits -= Math.log2(this.chanceOfMatch(column, repeats[i]));
    return bits;
  }

  /** The chance that another row has the value that this row has. */
  chanceOfMatch(column: Column, row: number): number {
    return (this.tally(column).counts[column.codes[row]] - 1) / (this.rows.length - 1);
  }

  private tally(column: Column): { counts: Int32Array; distinct: number } {
    let tally = this.tallies.get(column);
    if (tally) return tally;
    const { rows } = this;
    const counts = new Int32Array(column.values.length);
    let distinct = 0;
    for (let i = 0; i < rows.length; i++) {
      const code = column.codes[rows[i]];
      if (counts[code]++ === 0 && code !== NULL_CODE) distinct++;
    }
    this.tallies.set(column, (tally = { counts, distinct }));
    return tally;
  }
}
