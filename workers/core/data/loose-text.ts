import { keyOf, type Key } from './keys.ts';
import { exactInteger, type Value } from './value.ts';

const NOT_ASCII = /[^ -~]/;
/** Accents, as they stand after a letter is taken apart. The marks of other scripts, such as vowel signs, are no accents. */
const ACCENTS = /[\u0300-\u036f]/g;
/** Letters that Unicode does not take apart. */
export const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
  æ: 'ae',
  œ: 'oe',
};
const SPECIAL_LETTERS = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');

/** In small letters and without accents, the same in every locale. */
export function foldText(text: string): string {
  const lower = text.toLowerCase();
  if (!NOT_ASCII.test(lower)) return lower;
  return lower
    .normalize('NFD')
    .replace(ACCENTS, '')
    .replace(SPECIAL_LETTERS, (letter) => PLAIN_LETTERS[letter])
    .normalize('NFC');
}

/**
 * Text whose order by code point is the natural order: blind to case and accents, with a run of digits as its number.
 * Each run becomes its digits without leading zeros, after their count in three digits.
 */
export function naturalKey(text: string): string {
  return foldText(text).replace(/0*(\d+)/g, (_run, digits: string) => String(digits.length).padStart(3, '0') + digits);
}

/** Folded, with no spaces at its ends and none repeated. */
export function looseText(text: string): string {
  return foldText(text).trim().replace(/\s+/g, ' ');
}

/** The same for two values exactly when they are loosely equal: `7` and `"007"`, or `"Café "` and `"cafe"`. */
export function looseKey(value: Value): Key {
  if (Array.isArray(value)) return keyOf(value.map(looseKey));
  if (typeof value !== 'string') return keyOf(value);
  const text = looseText(value);
  if (/^-?\d{1,100}$/.test(text)) return exactInteger(BigInt(text));
  return /^-?\d+\.\d+$/.test(text) && text.length <= 16 ? Number(text) + 0 : keyOf(text);
}
