import { fieldNames, isIndexLike } from './record.ts';

/** Like `JSON.stringify`, but big integers are written in full and fields stand in their true order. */
export function stringifyJson(value: unknown, indent = 0): string {
  if (isOrdinary(value)) return JSON.stringify(value, null, indent);
  return write(value, indent ? '\n' : '', ' '.repeat(indent));
}

/** Whether `JSON.stringify`, which is twice as quick, writes it as `write` does. */
function isOrdinary(value: unknown): boolean {
  if (typeof value === 'number') return Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  if (typeof value !== 'object') return typeof value === 'string' || typeof value === 'boolean';
  if (Array.isArray(value)) return value.every(isOrdinary);
  for (const name in value) {
    if (isIndexLike(name) || !isOrdinary((value as Record<string, unknown>)[name])) return false;
  }
  return true;
}

function write(value: unknown, newline: string, step: string): string {
  if (typeof value === 'bigint') return value.toString();
  if (typeof value === 'number') return numberText(value);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'null';
  const inner = newline + step;
  const parts: string[] = [];
  if (Array.isArray(value)) {
    for (const item of value) parts.push(write(item, inner, step));
    return parts.length ? `[${inner}${joined(parts, inner)}${newline}]` : '[]';
  }
  for (const name of fieldNames(value)) {
    const field = (value as Record<string, unknown>)[name];
    if (field !== undefined) parts.push(`${JSON.stringify(name)}:${step && ' '}${write(field, inner, step)}`);
  }
  return parts.length ? `{${inner}${joined(parts, inner)}${newline}}` : '{}';
}

/** `join` copies its parts at every level, which is quadratic in deep nesting, so deep levels concatenate instead. */
function joined(parts: string[], newline: string): string {
  return newline.length > 64 ? parts.reduce((text, part) => `${text},${newline}${part}`) : parts.join(`,${newline}`);
}

function numberText(number: number): string {
  if (!Number.isFinite(number)) return 'null';
  // Plain digits past 2^53 would be read back as an exact integer that this double is not.
  return Math.abs(number) > Number.MAX_SAFE_INTEGER ? number.toExponential() : String(number);
}
