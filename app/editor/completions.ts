import { fieldFormula, FUNCTIONS } from '../../workers/core/descriptions.ts';
import type { Field } from '../../workers/web/protocol.ts';

export interface Completion {
  kind: 'field' | 'function';
  label: string;
  /** A field's type, or a function's arguments. */
  detail: string;
  help?: string;
  /** The text to insert. For a function, only its name. */
  insert: string;
}

const NAME = '(?:`(?:[^`]|``)*`|[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*)';
const TOKEN = /"(?:[^"]|"")*"?|'(?:[^']|'')*'?|`(?:[^`]|``)*`?|[\p{L}\p{M}\p{N}_]+|[^]/gu;
const PATH_BEFORE = new RegExp(`(?:${NAME}(?:\\[[^\\]]*\\])?\\.)+$`, 'u');

const unquote = (name: string): string => (name.startsWith('`') ? name.slice(1, -1).replaceAll('``', '`') : name);

/** The completions for the end of this text, and the offset from which they replace it. */
export function completionsAfter(text: string, fields: readonly Field[]): { from: number; items: Completion[] } {
  const last = [...text.matchAll(TOKEN)].at(-1);
  if (last && /^["'\d]/.test(last[0])) return { from: text.length, items: [] };
  const from = last && /^[`\p{L}_]/u.test(last[0]) ? last.index : text.length;
  const before = text.slice(0, from);
  const path =
    PATH_BEFORE.exec(before)?.[0]
      .replace(/\[[^\]]*\]\./g, '.')
      .match(new RegExp(NAME, 'gu')) ?? [];
  const inside = path.reduce(
    (level, name) => level.find((field) => field.name === unquote(name))?.fields ?? [],
    fields,
  );
  const items = inside.map(({ name, type }): Completion => {
    return { kind: 'field', label: name, detail: type, insert: fieldFormula([name]) };
  });
  if (before.endsWith('.') || text[from] === '`') return { from, items };
  const functions = Object.entries(FUNCTIONS).map(([name, { args, help, example }]): Completion => {
    return { kind: 'function', label: name, detail: `(${args.join(', ')})`, help: `${help}\n${example}`, insert: name };
  });
  return { from, items: [...items, ...functions] };
}
