import {
  addDecimals,
  decimalOf,
  DIGIT_LIMIT,
  divideDecimals,
  nearestDouble,
  POWERS_OF_TEN,
  scaleOf,
  shortNumber,
  type BigDecimal,
} from '../../data/decimal.ts';
import { exactInteger, type Value } from '../../data/value.ts';
import { divide, finite } from './arithmetic.ts';

/** Amounts with more places than this are rare, and would leave the others too few digits. */
const MAX_COMMON_SCALE = 8;

/** A sum that is exact for integers and decimals, in any order. With longer numbers it is compensated (Neumaier's method). */
export class Total {
  count = 0;
  /** The exact sum is `scaled` at `scale`, plus `overflow`. */
  private scaled = 0;
  private scale = 0;
  private overflow?: BigDecimal;
  private hasFractions = false;
  private isExact = true;
  /** The sum in doubles, with what their rounding lost. */
  private rounded = 0;
  private lost = 0;

  /** For decimals that have been summed elsewhere, as a safe integer at their scale. */
  static of(scaled: number, scale: number, count: number): Total {
    const total = new Total();
    total.scaled = scaled;
    total.scale = scale;
    total.count = count;
    return total;
  }

  add(number: number | bigint): void {
    this.count++;
    const double = Number(number);
    this.lost += roundingError(this.rounded, double);
    this.rounded += double;
    if (!this.isExact || (typeof number === 'number' && this.addScaled(number))) return;
    const decimal = decimalOf(number);
    if (!decimal) return void (this.isExact = false);
    this.hasFractions ||= typeof number === 'number' && !Number.isSafeInteger(number);
    // Later numbers are likely to have as many places.
    const isFiner = decimal.scale > this.scale && decimal.scale <= MAX_COMMON_SCALE;
    this.overflow = addDecimals(this.decimal(), decimal);
    this.scaled = 0;
    if (isFiner) this.scale = decimal.scale;
  }

  private addScaled(number: number): boolean {
    const unit = POWERS_OF_TEN[this.scale];
    const scaled = Math.round(number * unit);
    if (scaled / unit !== number) return this.refine(number);
    if (!(Math.abs(scaled) < DIGIT_LIMIT && Math.abs(this.scaled + scaled) <= Number.MAX_SAFE_INTEGER)) return false;
    this.scaled += scaled;
    return true;
  }

  /** Moves to the scale of a number with more places, if the sum so far fits there. */
  private refine(number: number): boolean {
    const scale = scaleOf(number);
    if (scale <= this.scale || scale > MAX_COMMON_SCALE) return false;
    const scaled = this.scaled * POWERS_OF_TEN[scale - this.scale];
    if (!Number.isSafeInteger(scaled)) return false;
    this.scaled = scaled;
    this.scale = scale;
    this.hasFractions = true;
    return this.addScaled(number);
  }

  private decimal(): BigDecimal {
    const common = { digits: BigInt(this.scaled), scale: this.scale };
    return this.overflow ? addDecimals(common, this.overflow) : common;
  }

  get sum(): number | bigint {
    if (!this.isExact) return finite(this.rounded + this.lost);
    if (!this.overflow) return this.scaled / POWERS_OF_TEN[this.scale] + 0;
    const decimal = this.decimal();
    return this.hasFractions ? finite(nearestDouble(decimal)) : exactInteger(decimal.digits);
  }

  get average(): Value {
    // A sum of over 15 digits can still have an average of fewer.
    const isLong = this.isExact && this.count > 0 && (this.overflow || Math.abs(this.scaled) >= DIGIT_LIMIT);
    const exact = isLong && divideDecimals(this.decimal(), { digits: BigInt(this.count), scale: 0 });
    const short = exact ? shortNumber(exact) : undefined;
    return short !== undefined && Math.abs(short) <= Number.MAX_SAFE_INTEGER ? short : divide(this.sum, this.count);
  }
}

function roundingError(a: number, b: number): number {
  const sum = a + b;
  return Math.abs(a) >= Math.abs(b) ? a - sum + b : b - sum + a;
}
