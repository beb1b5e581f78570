// A number of at most 15 significant digits means the decimal that it prints as. A longer one is just a double.

/** Every decimal of fewer digits than this survives the way through a double. */
export const DIGIT_LIMIT = 1e15;

/** The powers of ten that a double holds exactly. Dividing an integer by one gives the double nearest to the decimal. */
export const POWERS_OF_TEN: readonly number[] = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

export const MAX_SCALE = POWERS_OF_TEN.length - 1;

/** The number is not a decimal of up to 15 digits. */
export const LONG = -1;
/** The number is too large or small to be scaled in a double. `decimalOf` tells what it is. */
export const OUT_OF_RANGE = -2;

/** How many decimal places a number has, or `LONG` or `OUT_OF_RANGE`. */
export function scaleOf(number: number): number {
  for (let scale = 0; scale <= MAX_SCALE; scale++) {
    const unit = POWERS_OF_TEN[scale];
    const scaled = Math.round(number * unit);
    if (!(Math.abs(scaled) < DIGIT_LIMIT)) return scale ? LONG : OUT_OF_RANGE;
    if (scaled / unit === number) return scale;
  }
  return OUT_OF_RANGE;
}

/** `digits` divided by ten to the power of `scale`, which may be negative. */
export interface BigDecimal {
  digits: bigint;
  scale: number;
}

/** Undefined for a number that is neither a short decimal nor an exact integer. */
export function decimalOf(number: number | bigint): BigDecimal | undefined {
  if (typeof number === 'bigint' || Number.isSafeInteger(number)) return { digits: BigInt(number), scale: 0 };
  const scale = scaleOf(number);
  if (scale >= 0) return { digits: BigInt(Math.round(number * POWERS_OF_TEN[scale])), scale };
  if (scale === LONG) return undefined;
  const [mantissa, exponent] = number.toExponential().split('e');
  const places = mantissa.split('.')[1]?.length ?? 0;
  return places < 15 ? { digits: BigInt(mantissa.replace('.', '')), scale: places - Number(exponent) } : undefined;
}

export function nearestDouble({ digits, scale }: BigDecimal): number {
  return Number(`${digits}e${-scale}`);
}

/** The decimal as a number, if it has at most 15 significant digits. */
export function shortNumber(decimal: BigDecimal): number | undefined {
  let size = decimal.digits < 0n ? -decimal.digits : decimal.digits;
  for (; size >= DIGIT_LIMIT; size /= 10n) if (size % 10n) return undefined;
  return nearestDouble(decimal);
}

/** The digits of both at one scale, and that scale. */
export function aligned(a: BigDecimal, b: BigDecimal): [bigint, bigint, number] {
  const scale = Math.max(a.scale, b.scale);
  return [a.digits * 10n ** BigInt(scale - a.scale), b.digits * 10n ** BigInt(scale - b.scale), scale];
}

export function addDecimals(a: BigDecimal, b: BigDecimal): BigDecimal {
  const [left, right, scale] = aligned(a, b);
  return { digits: left + right, scale };
}

/** Undefined if the quotient's digits never end. The divisor is not zero. */
export function divideDecimals(a: BigDecimal, b: BigDecimal): BigDecimal | undefined {
  // A divisor has fewer factors of 2, and of 5, than it has bits.
  const shift = b.digits.toString(2).length;
  const shifted = a.digits * 10n ** BigInt(shift);
  return shifted % b.digits ? undefined : { digits: shifted / b.digits, scale: a.scale - b.scale + shift };
}
