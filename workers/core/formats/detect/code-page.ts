import { analyse } from 'chardet';
import { showValue } from '../../data/describe.ts';
import { decoderFor } from '../bytes/text.ts';

export interface CodePageGuess {
  encoding: string;
  /** If the guess may well be wrong, a clause for the warning that shows one decoded word. */
  doubt?: string;
}

const WESTERN = 'windows-1252';
const MULTI_BYTE = ['shift_jis', 'euc-jp', 'euc-kr', 'gb18030', 'big5'];
const SINGLE_BYTE = [
  ...['windows-1250', 'iso-8859-2', 'windows-1251', 'koi8-r', 'ibm866', 'windows-1253', 'windows-1254'],
  ...['windows-1255', 'windows-1256', 'windows-1257', 'macintosh'],
];
const ALIASES: Record<string, string> = {
  'iso-8859-1': WESTERN,
  'iso-8859-9': 'windows-1254',
  'iso-8859-7': 'windows-1253',
};

/** Character sequences that are rare in real words, and common in text decoded with the wrong code page. */
const MOJIBAKE = new RegExp(
  [
    String.raw`[\u0080-\u009f\p{Co}¤¦¨¬¯¸ˆ˜˘˛˝ˇ˙ƒ†‡‰\u2500-\u25ff]`,
    String.raw`(?<=\p{L})[¡¢£¥§©«±²³µ¶¹»¼½¾¿÷‚„‹›•™](?=\p{L})`,
    String.raw`(?<=\p{L})[¡¥¹¿‚„‹](?!\p{L})|(?<=\p{L}{3})[³¾]|(?<!\p{L})[³¹¾](?=\p{Ll})`,
    String.raw`(?<=\p{Ll})(?![A-Z])\p{Lu}|(?<=\p{Ll})(?<![a-z])(?=\p{Lu})\P{ASCII}`,
    String.raw`(?<=[\u00c0-\u024f]{3})[\u00c0-\u024f]`,
    String.raw`(?<=[A-Za-z])[\u0370-\u06ff]|[\u0370-\u06ff](?=[A-Za-z])|(?<=[a-z])[\u3400-\ud7af\uff61-\uff9f](?=[a-z])`,
  ].join('|'),
  'gu',
);

/**
 * How Turkish, Baltic, Czech and Hungarian letters appear in windows-1252. Icelandic really uses some of these, so they
 * cause a warning but do not change the guess.
 */
const RARE_IN_THE_WEST = /[ðýþÐÝÞ]|õ(?!e)|[ìù](?=\p{L})|(?<!\p{L})[èÈ](?=\p{L}{3})|ø[áéí]/u;

function decoded(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return decoderFor(encoding)(bytes);
  } catch {
    return undefined;
  }
}

const mojibakeCount = (text: string): number => text.match(MOJIBAKE)?.length ?? 0;

/** Guesses the code page of lines that are not UTF-8. It is windows-1252 unless another is clearly better. */
export function guessCodePage(lines: Uint8Array): CodePageGuess {
  const western = decoderFor(WESTERN, false)(lines);
  const confidences = new Map<string, number>();
  for (const { name, confidence } of analyse(lines).reverse()) {
    confidences.set(ALIASES[name.toLowerCase()] ?? name.toLowerCase(), confidence);
  }
  const confidenceIn = (encoding: string): number => confidences.get(encoding) ?? 0;
  const nonAsciiCount = lines.reduce((count, byte) => count + (byte >> 7), 0);
  const westernMojibake = mojibakeCount(western);

  const candidates = [...MULTI_BYTE, ...SINGLE_BYTE].flatMap((encoding) => {
    const text = decoded(lines, encoding);
    if (text === undefined || text === western) return [];
    const odd = mojibakeCount(text);
    const isWide = MULTI_BYTE.includes(encoding);
    const isCleaner = odd * 4 < westernMojibake && westernMojibake * (isWide ? 6 : 12) >= nonAsciiCount;
    const isLikelier =
      odd <= westernMojibake && lines.length > 500 && confidenceIn(encoding) > confidenceIn(WESTERN) + 25;
    return isCleaner || isLikelier
      ? [{ encoding, text, score: confidenceIn(encoding) - (100 * odd) / nonAsciiCount }]
      : [];
  });
  const best = candidates.sort((a, b) => b.score - a.score).at(0);
  if (!best) {
    const at = western.search(westernMojibake ? MOJIBAKE : RARE_IN_THE_WEST);
    return { encoding: WESTERN, doubt: at < 0 ? undefined : example(western, at) };
  }
  const isSure = MULTI_BYTE.includes(best.encoding) && confidenceIn(best.encoding) === 100;
  return { encoding: best.encoding, doubt: isSure ? undefined : example(best.text, best.text.search(/\P{ASCII}/u)) };
}

function example(text: string, at: number): string {
  const before = /[^\s,;|"<>]*$/.exec(text.slice(Math.max(0, at - 15), at))?.[0] ?? '';
  const after = /^[^\s,;|"<>]*/.exec(text.slice(at, at + 15))?.[0] ?? '';
  return `which gives ${showValue(before + after)}`;
}
