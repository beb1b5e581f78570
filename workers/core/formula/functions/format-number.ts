import { dataError } from '../../data/problem.ts';
import { remembering } from './fixed.ts';

type Affixes = readonly [before: string, after: string];

export interface NumberPattern {
  positive: Affixes;
  negative: Affixes;
  isPercent: boolean;
  isGrouped: boolean;
  leastDigits: number;
  leastPlaces: number;
  mostPlaces: number;
}

const AFFIX = "((?:'[^']*'|[^'#0;])*?)";
const SECTION = `${AFFIX}((?=\\.?[#0])(?:#[#,]*)?(?:0[0,]*)?)(?<!,)(?:\\.(?=[#0])(0*)(#*))?${AFFIX}`;
const PATTERN = new RegExp(`^${SECTION}(?:;${SECTION})?$`);
const MAX_LENGTH = 200;

const unquoted = (affix: string): string =>
  affix.replace(/''|'((?:[^']|'')*)'/g, (run, quoted?: string) => (quoted ?? run).replaceAll("''", "'"));

export const numberPatternOf = remembering((pattern): NumberPattern => {
  const parts = pattern.length <= MAX_LENGTH ? PATTERN.exec(pattern) : null;
  // In a spreadsheet a comma after the digits divides by a thousand.
  if (!parts || parts[5].startsWith(',')) {
    throw dataError(`"${pattern}" is no pattern for a number. Write it like "0", "00000", "#,##0.00" or "0.0%".`);
  }
  const [, before, whole, zeros = '', optional = '', after, minusBefore, , , , minusAfter] = parts;
  const positive = [unquoted(before), unquoted(after)] as const;
  return {
    positive,
    negative:
      minusBefore === undefined ? [`-${positive[0]}`, positive[1]] : [unquoted(minusBefore), unquoted(minusAfter)],
    isPercent: (before + after).replace(/'[^']*'/g, '').includes('%'),
    isGrouped: whole.includes(','),
    leastDigits: whole.replace(/[#,]/g, '').length,
    leastPlaces: zeros.length,
    mostPlaces: zeros.length + optional.length,
  };
});

/** The size of the number as it is written, times ten to this power, rounded half up. */
function roundedDigits(number: number | bigint, power: number): string {
  const [mantissa, exponent = 0] = String(number)
    .replace('-', (sign, at) => (at ? sign : ''))
    .split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const shift = power + Number(exponent) - fraction.length;
  const [digits, unit] = [BigInt(whole + fraction), 10n ** BigInt(Math.abs(shift))];
  return String(shift >= 0 ? digits * unit : (digits + unit / 2n) / unit);
}

export function formatNumber(number: number | bigint, pattern: string): string {
  const { positive, negative, isPercent, isGrouped, leastDigits, leastPlaces, mostPlaces } = numberPatternOf(pattern);
  const rounded = roundedDigits(number, mostPlaces + (isPercent ? 2 : 0));
  const digits = rounded.padStart(mostPlaces + Math.max(1, leastDigits), '0');
  const point = digits.length - mostPlaces;
  const whole = isGrouped ? digits.slice(0, point).replace(/\B(?=(\d{3})+$)/g, ',') : digits.slice(0, point);
  const fraction = digits.slice(point).replace(/0+$/, '').padEnd(leastPlaces, '0');
  const [before, after] = number < 0 && rounded !== '0' ? negative : positive;
  return before + whole + (fraction && `.${fraction}`) + after;
}
