import { exactInteger } from '../../data/value.ts';
import { finite } from './operators.ts';

/** A sum that is exact for integers of any size, and compensated (Neumaier's method) for the rest. */
export class Total {
  count = 0;
  private small = 0;
  private large = 0n;
  private rounded = 0;
  private lost = 0;
  private isExact = true;

  /** For integers that have been summed elsewhere. */
  static of(sum: number, count: number): Total {
    const total = new Total();
    total.small = sum;
    total.count = count;
    return total;
  }

  add(number: number | bigint): void {
    this.count++;
    if (typeof number === 'bigint') this.large += number;
    else if (!Number.isSafeInteger(number)) this.addRounded(number);
    else if (Math.abs(this.small + number) <= Number.MAX_SAFE_INTEGER) this.small += number;
    else this.large += BigInt(number);
  }

  private addRounded(number: number): void {
    this.lost += roundingError(this.rounded, number);
    this.rounded += number;
    this.isExact = false;
  }

  get sum(): number | bigint {
    const integers = this.large === 0n ? this.small : exactInteger(this.large + BigInt(this.small));
    if (this.isExact) return integers;
    const whole = Number(integers);
    return finite(this.rounded + whole + (this.lost + roundingError(this.rounded, whole)));
  }
}

function roundingError(a: number, b: number): number {
  const sum = a + b;
  return Math.abs(a) >= Math.abs(b) ? a - sum + b : b - sum + a;
}
