import { counted, showValue } from '../../data/describe.ts';
import { dataError, note } from '../../data/problem.ts';
import { fieldEntries } from '../../data/record.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import { isRecord, isScalar, MAX_DEPTH, type Scalar, type Value } from '../../data/value.ts';
import type { WriteRequest } from '../format.ts';
import { escapeName } from './names.ts';

// eslint-disable-next-line no-control-regex -- XML has no way to hold these.
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\p{Cs}]/u;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const IN_TEXT = /[&<>\r]/g;
const IN_ATTRIBUTE = /[&<>"\t\n\r]/g;
/** The indent of an element that is past the limit on reading. */
const TOO_DEEP = '  '.repeat(MAX_DEPTH);

/** The reverse of reading: `@name` is an attribute, `#text` text, and a list a repeated element. */
export function writeXml(data: Value, { warn }: WriteRequest): string {
  const fields = isRecord(data) ? fieldEntries(data) : [];
  const hasRoot = fields.length === 1 && !Array.isArray(fields[0][1]) && !/^[@#]/.test(fields[0][0]);
  const lines = ['<?xml version="1.0" encoding="UTF-8"?>'];
  const [name, content] = hasRoot ? fields[0] : ['data', data];
  addElement(lines, name, content, '', ['xml', 'xmlns']);
  const empty = emptyListIn(data);
  if (empty !== undefined)
    warn(note(`XML has no empty lists, so "${empty}" is left out where it is empty. To keep it, write JSON or YAML.`));
  if (lines.some((line) => line.length > TOO_DEEP.length && line.startsWith(TOO_DEEP)))
    warn(
      note(
        `This XML has over ${counted(MAX_DEPTH, 'level')} of elements, which Espalier cannot read. To read it again, write JSON.`,
      ),
    );
  return `${lines.join('\n')}\n`;
}

/** The name of the first field that holds an empty list. */
function emptyListIn(value: Value): string | undefined {
  if (isScalar(value)) return undefined;
  for (const [name, part] of Array.isArray(value) ? value.entries() : fieldEntries(value)) {
    const found = typeof name === 'string' && Array.isArray(part) && !part.length ? name : emptyListIn(part);
    if (found !== undefined) return found;
  }
  return undefined;
}

function escaped(value: Scalar, special: RegExp): string {
  if (typeof value !== 'string') return value === null ? '' : stringifyJson(value);
  if (FORBIDDEN.test(value)) {
    throw dataError(
      `XML cannot hold the control character in ${showValue(value, 60)}. Remove it, or write JSON or CSV.`,
    );
  }
  return value.replace(special, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}

/** A colon stays only after a prefix that is declared. */
function spell(name: string, prefixes: readonly string[]): string {
  const prefix = prefixes.find((candidate) => name.startsWith(`${candidate}:`));
  return prefix ? `${escapeName(prefix)}:${escapeName(name.slice(prefix.length + 1))}` : escapeName(name);
}

function addElement(lines: string[], name: string, value: Value, indent: string, outer: readonly string[]): void {
  const fields: [string, Value][] = isRecord(value)
    ? fieldEntries(value)
    : [[Array.isArray(value) ? 'item' : '#text', value]];
  const declared = fields.flatMap(([key]) => /^@xmlns:(.+)/.exec(key)?.[1] ?? []);
  const prefixes = declared.length ? [...outer, ...declared] : outer;
  const tag = spell(name, prefixes);
  const children: [string, Value][] = [];
  let [start, text] = [`${indent}<${tag}`, ''];
  for (const [key, field] of fields) {
    if (Array.isArray(field)) for (const item of field) children.push([key, item]);
    else if (isScalar(field) && key === '#text') text = escaped(field, IN_TEXT);
    else if (isScalar(field) && /^@./.test(key))
      start += ` ${spell(key.slice(1), prefixes)}="${escaped(field, IN_ATTRIBUTE)}"`;
    else children.push([key, field]);
  }
  if (!children.length) return void lines.push(text ? `${start}>${text}</${tag}>` : `${start}/>`);
  lines.push(`${start}>${text}`);
  for (const [key, child] of children) addElement(lines, key, child, `${indent}  `, prefixes);
  lines.push(`${indent}</${tag}>`);
}
