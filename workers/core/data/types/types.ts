import type { Kind } from '../dataset.ts';
import type { InputType } from './input-types.ts';

/** A TypeScript type. `named` covers the scalars and the library's own types. */
export type Type = { readonly mayBeNull?: boolean } & (
  | { readonly kind: 'named'; readonly name: string }
  | { readonly kind: 'list' | 'dictionary'; readonly of: Type }
  | { readonly kind: 'tuple'; readonly items: readonly Type[] }
  | {
      readonly kind: 'record';
      readonly fields: ReadonlyMap<string, Type>;
      readonly isOpen?: boolean;
      readonly isSparse?: boolean;
    }
);

export const namedType = (name: string): Type => ({ kind: 'named', name });
export const listOf = (of: Type): Type => ({ kind: 'list', of });

export const ANY = namedType('Value');
export const NOTHING = namedType('null');
export const [TEXT, NUMBER, WIDE, BOOLEAN] = ['string', 'number', 'number | bigint', 'boolean'].map(namedType);

export const isNamed = (type: Type, other: Type): boolean =>
  type.kind === 'named' && other.kind === 'named' && type.name === other.name;

export function orNull(type: Type, mayBeNull = true): Type {
  return isNamed(type, ANY) || isNamed(type, NOTHING) ? type : { ...type, mayBeNull };
}

/** A type that fits all of these. */
export function commonType(types: readonly Type[]): Type {
  const given = types.filter((type) => !isNamed(type, NOTHING));
  if (!given.length) return NOTHING;
  const mayBeNull = given.length < types.length || given.some((type) => type.mayBeNull);
  if (new Set(given.map((type) => printType(orNull(type, false)))).size === 1) return orNull(given[0], mayBeNull);
  return given.every((type) => isNamed(type, NUMBER) || isNamed(type, WIDE)) ? orNull(WIDE, mayBeNull) : ANY;
}

const PLAIN: Record<InputType & string, Type> = {
  unknown: ANY,
  mixed: ANY,
  boolean: BOOLEAN,
  integer: NUMBER,
  number: NUMBER,
  bigInteger: WIDE,
  date: TEXT,
  time: TEXT,
  text: TEXT,
};

/** The next file may lack any field that the sample has, or leave it empty. */
export function typeOfInput(type: InputType): Type {
  if (typeof type === 'string') return PLAIN[type];
  if ('items' in type) return listOf(orNull(typeOfInput(type.items), typeof type.items === 'string'));
  const fields = new Map([...type.fields].map(([name, field]) => [name, orNull(typeOfInput(field))]));
  return { kind: 'record', fields, isSparse: true };
}

/** A literal that also holds in a comment's neighbourhood and in a script element. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[<\u2028\u2029]/g,
    (special) => `\\u${special.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function printType(type: Type, indent = ''): string {
  return printSolid(type, indent) + (type.mayBeNull ? ' | null' : '');
}

function printSolid(type: Type, indent: string): string {
  switch (type.kind) {
    case 'named':
      return type.name;
    case 'dictionary':
      return `Record<string, ${printType(type.of, indent)}>`;
    case 'tuple':
      return `[${type.items.map((item) => printType(item, indent)).join(', ')}]`;
    case 'list':
      return type.of.mayBeNull || isNamed(type.of, WIDE)
        ? `(${printType(type.of, indent)})[]`
        : `${printType(type.of, indent)}[]`;
    case 'record': {
      const inner = `${indent}  `;
      const lines = [...type.fields].map(([name, field]) => {
        const key = /^[A-Za-z_$][\w$]*$/.test(name) ? name : quote(name);
        return `${key}${type.isSparse && (field.mayBeNull || isNamed(field, ANY)) ? '?' : ''}: ${printType(field, inner)};`;
      });
      if (type.isOpen) lines.push('[field: string]: Value | undefined;');
      return lines.length
        ? `{\n${lines.map((line) => `${inner}${line}\n`).join('')}${indent}}`
        : 'Record<string, never>';
    }
  }
}

/** The type of a list's items; what is no list counts as its own one item. */
export function itemType(type: Type): Type {
  if (type.kind === 'list') return type.of;
  return type.kind === 'tuple' ? commonType(type.items) : type;
}

export function fieldType(type: Type, name: string): Type {
  if (type.kind === 'list' || type.kind === 'tuple')
    return orNull(listOf(fieldType(itemType(type), name)), type.mayBeNull ?? false);
  const field =
    type.kind === 'record' ? type.fields.get(name) : type.kind === 'dictionary' ? orNull(type.of) : undefined;
  return field && type.mayBeNull ? orNull(field) : (field ?? ANY);
}

/** What arithmetic on these gives. */
export function numericType(...types: Type[]): Type {
  return types.some((type) => isNamed(type, WIDE) || isNamed(type, ANY)) ? WIDE : NUMBER;
}

export function withFieldType(record: Type, name: string, type: Type): Type {
  if (record.kind !== 'record') return { kind: 'record', fields: new Map([[name, type]]), isOpen: true };
  return { ...record, mayBeNull: false, fields: new Map(record.fields).set(name, type) };
}

export const KIND_TYPES: Record<Kind, Type> = {
  value: ANY,
  tables: namedType('Tables'),
  forest: listOf(namedType('TreeNode')),
};
