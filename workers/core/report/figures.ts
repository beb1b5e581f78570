import { stringifyJson } from '../data/stringify-json.ts';
import { isNumeric, type Value } from '../data/value.ts';
import type { ColumnFormat } from '../spec/report-settings.ts';

// Numbers are formatted without Intl, so that a report has the same bytes in every locale and runtime.

/** A format with its defaults filled in. */
export interface FigureFormat extends ColumnFormat {
  decimals: number;
  /** The format was inferred, so it shows more digits where it would round a fraction to a whole number or to zero. */
  automatic?: boolean;
}

const DEFAULT_SYMBOL = '$';
const DEFAULT_DECIMALS = { number: 2, percent: 1, currency: 2, plain: 0 };

export function chosenFormat(format: ColumnFormat): FigureFormat {
  return { ...format, decimals: format.decimals ?? DEFAULT_DECIMALS[format.style] };
}

/** The digits of |number| × 10^shift, rounded half away from zero as it is written in decimal. */
function fixed(number: number | bigint, decimals: number, shift: number): [whole: string, fraction: string] {
  const [mantissa, exponent = '0'] = String(number).replace('-', '').split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const places = Number(exponent) - fraction.length + shift + decimals;
  const unit = 10n ** BigInt(Math.abs(places));
  const digits = BigInt(whole + fraction);
  const text = String(places >= 0 ? digits * unit : (digits + unit / 2n) / unit).padStart(decimals + 1, '0');
  return [text.slice(0, text.length - decimals), text.slice(text.length - decimals)];
}

/** A code such as CHF stands apart from the figure; a sign such as $ does not. */
export function currencyPrefix(symbol = DEFAULT_SYMBOL): string {
  return /\p{L}$/u.test(symbol) ? `${symbol} ` : symbol;
}

/** Whether an automatic format would misrepresent this number. */
export function needsOwnDigits(number: number | bigint, { automatic, decimals, style }: FigureFormat): boolean {
  if (!automatic || typeof number === 'bigint' || style === 'percent') return false;
  const size = Math.abs(number);
  return (
    size >= 1e21 || (size > 0 && size < 1 && size < 10 ** -decimals) || (decimals === 0 && !Number.isInteger(number))
  );
}

export function formatFigure(number: number | bigint, format: FigureFormat): string {
  const { style, decimals } = format;
  if (style === 'plain') return String(number);
  if (needsOwnDigits(number, format)) return String(Number((number as number).toPrecision(12)));
  const [whole, fraction] = fixed(number, decimals, style === 'percent' ? 2 : 0);
  const digits = whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction && `.${fraction}`);
  const sign = number < 0 && /[1-9]/.test(digits) ? '-' : '';
  return sign + (style === 'currency' ? currencyPrefix(format.symbol) : '') + digits + (style === 'percent' ? '%' : '');
}

/** A cell as it reads in a report. A list of plain values is its items, with commas. */
export function cellText(value: Value | undefined, format?: FigureFormat, limit = Infinity): string {
  if (value === null || value === undefined) return '';
  if (isNumeric(value)) return format ? formatFigure(value, format) : String(value);
  if (typeof value === 'boolean') return String(value);
  const text = Array.isArray(value)
    ? value
        .slice(0, limit)
        .map((item) => (typeof item === 'string' ? item : stringifyJson(item)))
        .join(', ')
    : typeof value === 'string'
      ? value
      : stringifyJson(value);
  return text.length > limit ? `${text.slice(0, limit - 1)}…` : text;
}

const NOT_A_QUANTITY = /(^|[^a-z])(id|no|nr|year|code|zip|postcode|phone|key)s?$|[a-z](Id|ID)$/;
const SHARE = /share|percent|pct|%/i;

/** Whether a column's name suggests identifiers (ids, years) and not amounts. */
export function isIdentifierName(name: string): boolean {
  return NOT_A_QUANTITY.test(name) || NOT_A_QUANTITY.test(name.toLowerCase());
}

const AMOUNT = /\b(count|sum|total|avg|average|mean|median|qty|quantity|amount|price|cost|share|n|min|max|rows)\b/;

export function wordsOf(name: string): string {
  return name.replace(/(?<=[a-z])(?=[A-Z])|_/g, ' ').toLowerCase();
}

export function isAmountName(name: string): boolean {
  return AMOUNT.test(wordsOf(name));
}

function decimalsOf(number: number | bigint): number {
  // Twelve digits hide the noise of binary fractions: 0.1 + 0.2 has one decimal.
  if (typeof number === 'bigint' || Number.isInteger(number)) return 0;
  const [mantissa, exponent] = Number(number.toPrecision(12)).toExponential().split('e');
  return Math.max(0, (mantissa.split('.')[1] ?? '').length - Number(exponent));
}

/** The format of a column that the user has not formatted, from its name and figures. */
export function automaticFormat(name: string, figures: readonly (number | bigint)[]): FigureFormat {
  const decimals = figures.reduce<number>((most, figure) => Math.max(most, decimalsOf(figure)), 0);
  const isSmall = figures.every((figure) => figure >= -1 && figure <= 1);
  if (isSmall && SHARE.test(name)) return { style: 'percent', decimals: 1, automatic: true };
  if (!decimals && isIdentifierName(name)) return { style: 'plain', decimals: 0, automatic: true };
  // A few decimals were probably typed, so keep them. Many come from a division, so round them.
  return { style: 'number', decimals: decimals <= 4 ? decimals : isSmall ? 4 : 2, automatic: true };
}
