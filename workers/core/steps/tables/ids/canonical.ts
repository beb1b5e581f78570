import type { Value } from '../../../data/value.ts';

/** RFC 8785 canonical JSON, with integers beyond 2^53 written in full. */
export function canonicalJson(value: Value): string {
  if (typeof value === 'string') return isPlain(value) ? `"${value}"` : JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value ?? null);
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join()}]`;
  const members = Object.keys(value)
    .sort()
    .map((name) => `${JSON.stringify(name)}:${canonicalJson(value[name])}`);
  return `{${members.join()}}`;
}

/** Writes the canonical JSON of the record that has these slots' non-null values, without making that record. */
export function rowWriter(columns: readonly string[], slots: readonly number[]): (values: readonly Value[]) => string {
  const sorted = slots.toSorted((a, b) => (columns[a] < columns[b] ? -1 : 1));
  const firstLabels = sorted.map((slot) => `{${JSON.stringify(columns[slot])}:`);
  const laterLabels = sorted.map((slot) => `,${JSON.stringify(columns[slot])}:`);
  return (values) => {
    let text = '';
    for (let i = 0; i < sorted.length; i++) {
      const value = values[sorted[i]];
      if (value != null) text += (text === '' ? firstLabels[i] : laterLabels[i]) + canonicalJson(value);
    }
    return text === '' ? '{}' : `${text}}`;
  };
}

/** Whether a short text needs no escapes. This check is faster than calling `JSON.stringify`. */
function isPlain(text: string): boolean {
  if (text.length > 24) return false;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code < 0x20 || code === 0x22 || code === 0x5c || code >= 0xd800) return false;
  }
  return true;
}
