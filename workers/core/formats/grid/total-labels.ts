const list = (text: string): string[] => text.split(/,\s*/);

const WORDS = list(`total, totals, totale, totales, totali, totais, totaux, totaal, totalen, totalt, eindtotaal,
  sum, summe, summen, summa, suma, soma, somma, somme, totalsumma, delsumma, delsum, gesamt, insgesamt, gesamtsumme,
  gesamtbetrag, gesamtergebnis, zwischensumme, teilsumme, teilergebnis, endsumme, i alt, yhteensä, välisumma, razem,
  ogółem, łącznie, celkem, součet, mezisoučet, spolu, összesen, végösszeg, ukupno, skupaj, kokku, kopā, iš viso, toplam,
  σύνολο, итого, итог, всего, разом, всього, общо`);
/** Excel's German subtotals read "Nord Ergebnis". Alone, the word means a profit. */
const LAST_WORDS = ['ergebnis'];
const UNSPACED_WORDS = list('合計, 合计, 総計, 總計, 总计, 小計, 小计, 集計, 汇总, 합계, 소계, 총계');
const BEFORE = list('grand, gran, sub, sous, net, overall, genel, ara, общий');
const AFTER = list('général, general, geral, generale, complessivo, parziale, parcial');

const MAX_LENGTH = 80;
/** What may stand around a label, as in `** Total:`. */
const ORNAMENTS = ' \t*:.=#>_-\u00a0';

const anyOf = (...lists: string[][]): string => `(?:${lists.flat().join('|')})`;
const EDGE = `[${ORNAMENTS.replace('-', '\\-')}]*`;
const WORD = `(?:${anyOf(BEFORE)}[- ]?)?${anyOf(WORDS, UNSPACED_WORDS)}`;
const ENDING = String.raw`(?: ${anyOf(AFTER)})?(?: ?\([^()]*\))?${EDGE}$`;
const BREAK = String.raw`[^\p{L}\p{N}]`;

/** Text that starts or ends with a word for total. It is also valid RE2, and must be matched ignoring case. */
export const TOTAL_LABEL = [
  `^${EDGE}${WORD}(?:${BREAK}|$)`,
  `(?:${BREAK}(?:${WORD}|${anyOf(LAST_WORDS)})|${anyOf(UNSPACED_WORDS)})${ENDING}`,
].join('|');

const WORDED = new RegExp(TOTAL_LABEL, 'iu');
const BARE = new RegExp(`^${EDGE}${WORD}${ENDING}`, 'iu');

/** `bare` for "Subtotal" or "TOTAL (EUR)". `worded` for "Total March", which could be a name such as "Total Wine". */
export function totalLabelKind(text: string): 'bare' | 'worded' | undefined {
  if (text.length > MAX_LENGTH || !WORDED.test(text)) return undefined;
  return BARE.test(text) ? 'bare' : 'worded';
}

const encoder = new TextEncoder();
const CLOSING_BRACKET = 41;

const isOrnament = new Uint8Array(256);
for (const byte of encoder.encode(ORNAMENTS)) isOrnament[byte] = 1;

/** A hash of three bytes that is blind to the case of ASCII letters. */
function trigram(bytes: Uint8Array, at: number): number {
  return Math.imul(bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | 0x202020, 0x9e3779b1) >>> 18;
}

/** Words in UTF-8, by the hash of their first three bytes, or of their last. */
class WordIndex {
  /** From 1 into `lists`. A small typed array stays in the processor's cache. */
  private readonly slots = new Uint8Array(1 << 14);
  private readonly lists: Uint8Array[][] = [];

  constructor(words: string[], isByEnd: boolean) {
    for (const word of words) {
      for (const spelling of [word, word.toUpperCase(), word[0].toUpperCase() + word.slice(1)]) {
        const bytes = encoder.encode(spelling);
        const hash = trigram(bytes, isByEnd ? bytes.length - 3 : 0);
        this.lists[(this.slots[hash] ||= this.lists.push([])) - 1].push(bytes);
      }
    }
  }

  wordsAt(bytes: Uint8Array, at: number): Uint8Array[] | undefined {
    const slot = this.slots[trigram(bytes, at)];
    return slot ? this.lists[slot - 1] : undefined;
  }
}

const OPENING = new WordIndex([...WORDS, ...UNSPACED_WORDS, ...BEFORE], false);
const CLOSING = new WordIndex([...WORDS, ...UNSPACED_WORDS, ...LAST_WORDS, ...AFTER], true);

function hasWordAt(bytes: Uint8Array, at: number, word: Uint8Array): boolean {
  for (let i = 0; i < word.length; i++) if ((bytes[at + i] | 0x20) !== (word[i] | 0x20)) return false;
  return true;
}

/** A quick test of UTF-8 that every label of a total passes, and little other text. */
export function mayBeTotalLabel(bytes: Uint8Array, start: number, end: number): boolean {
  while (start < end && isOrnament[bytes[start]]) start++;
  while (start < end && isOrnament[bytes[end - 1]]) end--;
  if (end - start < 3) return false;
  const opening = OPENING.wordsAt(bytes, start);
  if (opening) for (const word of opening) if (hasWordAt(bytes, start, word)) return true;
  const closing = CLOSING.wordsAt(bytes, end - 3);
  if (closing) for (const word of closing) if (hasWordAt(bytes, end - word.length, word)) return true;
  return bytes[end - 1] === CLOSING_BRACKET;
}
