import { fieldNames } from './record.ts';
import { stringifyJson } from './stringify-json.ts';
import { isScalar, type Path, type Value } from './value.ts';

/** A value as JSON for a message, cut short. It reads no more of a large value than it shows. */
export function showValue(value: Value, limit = 120): string {
  let text = '';
  const add = (part: Value): void => {
    if (isScalar(part)) {
      text += stringifyJson(typeof part === 'string' ? part.slice(0, limit) : part);
      return;
    }
    const names = Array.isArray(part) ? undefined : fieldNames(part);
    const length = names?.length ?? (part.length as number);
    text += names ? '{' : '[';
    for (let i = 0; i < length && text.length <= limit; i++) {
      text += (i ? ', ' : '') + (names ? `${JSON.stringify(names[i])}: ` : '');
      add((part as Record<string, Value>)[names ? names[i] : i] ?? null);
    }
    text += names ? '}' : ']';
  };
  add(value);
  return text.length > limit ? `${text.slice(0, limit - 1)}…` : text;
}

/** `the text "twelve"`, `a list of 3 items`. */
export function describeValue(value: Value): string {
  if (typeof value === 'string') return `the text ${showValue(value, 60)}`;
  if (typeof value === 'number' || typeof value === 'bigint') return `the number ${value}`;
  if (Array.isArray(value)) return `a list of ${counted(value.length, 'item')}`;
  return isScalar(value) ? String(value) : `the record ${showValue(value, 60)}`;
}

/** `1 row`, `1,200 rows`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${count === 1 ? one : many}`;
}

/** `flows[0].steps[1].key`. */
export function showPath(path: Path): string {
  const show = (part: string | number, i: number): string => {
    if (typeof part === 'number' || !/^[\p{L}_@#][\p{L}\p{N}_]*$/u.test(part)) return `[${JSON.stringify(part)}]`;
    return i ? `.${part}` : part;
  };
  return path.map(show).join('');
}
