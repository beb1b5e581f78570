export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const MAIN_NAMESPACE = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
// eslint-disable-next-line no-control-regex -- XML cannot hold these, so workbooks spell them _xHHHH_.
const SPECIAL = /[&<>"\0-\x08\x0b-\x1f\ufffe\uffff\p{Cs}]|_(?=[xX][\da-fA-F]{4}_)/gu;
const MAYBE_SPECIAL = /[^ -\ud7ff]|[&<>"]|_[xX]/;

export function escapeText(text: string): string {
  if (!MAYBE_SPECIAL.test(text)) return text;
  const spell = (character: string): string =>
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return text.replace(SPECIAL, (character) => ENTITIES[character] ?? spell(character));
}

/** `A` for 0, `AA` for 26. */
export function columnLetters(index: number): string {
  return (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

export function columnOfLetters(letters: string): number {
  let number = 0;
  for (let at = 0; at < letters.length; at++) number = number * 26 + (letters.charCodeAt(at) & 31);
  return number - 1;
}

export function cellAddress(row: number, column: number): string {
  return columnLetters(column) + (row + 1);
}
