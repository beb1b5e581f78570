import { decimalOf, nearestDouble } from '../../data/decimal.ts';
import type { Value } from '../../data/value.ts';
import { asNumber } from '../runtime/arguments.ts';
import { divide, finite } from '../runtime/arithmetic.ts';
import type { Accumulator } from './aggregate.ts';

/** The standard deviation of a sample. Of decimals it comes from exact sums, and else by Welford's method. */
export class Deviation implements Accumulator {
  private count = 0;
  private mean = 0;
  private distances = 0;
  private exact?: { sum: bigint; squares: bigint; scale: number } = { sum: 0n, squares: 0n, scale: 0 };

  add(value: Value): void {
    const number = asNumber(value, 'stdev');
    const distance = Number(number) - this.mean;
    this.mean += distance / ++this.count;
    this.distances += distance * (Number(number) - this.mean);
    const { exact } = this;
    const decimal = exact && decimalOf(number);
    if (!decimal) return void (this.exact = undefined);
    if (decimal.scale > exact.scale) {
      const finer = 10n ** BigInt(decimal.scale - exact.scale);
      Object.assign(exact, { sum: exact.sum * finer, squares: exact.squares * finer * finer, scale: decimal.scale });
    }
    const lacking = exact.scale - decimal.scale;
    const digits = lacking ? decimal.digits * 10n ** BigInt(lacking) : decimal.digits;
    exact.sum += digits;
    exact.squares += digits * digits;
  }

  result(): Value {
    const { count, exact } = this;
    if (count < 2) return null;
    if (!exact) return finite(Math.sqrt(this.distances / (count - 1)));
    const spread = nearestDouble({ digits: BigInt(count) * exact.squares - exact.sum ** 2n, scale: 2 * exact.scale });
    return Math.sqrt(Number(divide(finite(spread), count * (count - 1))));
  }
}
