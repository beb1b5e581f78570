import type { Field } from '../../../workers/web/protocol.ts';

/** A name without its capitals, accents, spaces and punctuation. */
export const plainName = (name: string): string =>
  name
    .toLowerCase()
    .normalize('NFD')
    .replace(/[^\p{L}\p{N}]/gu, '');

export const namesOf = (fields: readonly Field[] = []): string[] => fields.map(({ name }) => name);

/** A key that should hold a list of names. A spec may hold anything there. */
export const namesIn = (value: unknown): string[] | undefined =>
  Array.isArray(value) ? value.filter((name) => typeof name === 'string') : undefined;

/** "a, b, c and 4 more". */
export function listed(names: readonly string[], most = 3): string {
  if (names.length <= most + 1) return new Intl.ListFormat('en-GB').format(names);
  return `${names.slice(0, most).join(', ')} and ${(names.length - most).toLocaleString('en')} more`;
}
