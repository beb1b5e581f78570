import type { FieldType } from '../../../workers/web/protocol.ts';
import { binary, call, literal } from '../terms.ts';
import { calling, choice, chose, type ChangeDefinition, type Slot } from './definition.ts';

const TEXT: FieldType[] = ['text', 'mixed'];
/** Codes are often read as numbers. */
const CODES: FieldType[] = [...TEXT, 'number'];

const onText = (definition: Omit<ChangeDefinition, 'types'>, types = TEXT): ChangeDefinition => {
  return { ...definition, types, gives: 'text' };
};
const text = (label: string, more?: Partial<Slot>): Slot => ({ label, type: 'text', ...more });
const count = (label: string, initial?: number, least = 1): Slot => {
  return { label, type: 'number', whole: [least, 1000], initial };
};

const around = (name: 'before' | 'after'): ChangeDefinition =>
  onText({
    label: `Text ${name}`,
    keywords: 'extract delimiter split',
    slots: [choice('Which', { first: 'the first', last: 'the last' }), text('Separator')],
    words: `text ${name} {0} {1}`,
    write: (value, [which, part]) => call(name, value, part, ...(chose(which, 'last') ? [literal(-1)] : [])),
  });

const without = (label: string, pattern: string): ChangeDefinition =>
  onText({ label, write: (value) => call('replacePattern', value, literal(pattern), literal('')) });

export const textChanges = {
  trim: onText({ label: 'Trim spaces', keywords: 'clean strip', write: calling('trim') }),
  squeeze: onText({ label: 'Squeeze spaces', keywords: 'clean trim double repeated', write: calling('squeeze') }),
  upper: onText({ label: 'Upper case', keywords: 'capitals uppercase', write: calling('upper') }),
  lower: onText({ label: 'Lower case', keywords: 'small lowercase', write: calling('lower') }),
  proper: onText({ label: 'Capitalise each word', keywords: 'proper title case capitalize', write: calling('proper') }),
  keepDigits: without('Keep only digits', '[^0-9]'),
  removeDigits: without('Remove digits', '[0-9]'),
  replaceText: onText({
    label: 'Replace part of the text',
    keywords: 'substitute find remove',
    slots: [text('Find'), text('Replace with', { empty: '', initial: '' })],
    words: 'replace {0} with {1}',
    write: calling('replace'),
  }),
  left: onText(
    {
      label: 'First characters',
      keywords: 'left extract',
      slots: [count('Characters')],
      words: 'first {0} characters',
      write: calling('left'),
    },
    CODES,
  ),
  right: onText(
    {
      label: 'Last characters',
      keywords: 'right extract',
      slots: [count('Characters')],
      words: 'last {0} characters',
      write: calling('right'),
    },
    CODES,
  ),
  middle: onText(
    {
      label: 'Middle characters',
      keywords: 'mid substring range extract',
      // From the first character on, it would be written as a date's year and month is.
      slots: [{ ...count('From character', undefined, 2), isPosition: true }, count('Characters')],
      words: '{1} characters from character {0}',
      write: calling('substring'),
    },
    CODES,
  ),
  before: around('before'),
  after: around('after'),
  between: onText({
    label: 'Text between',
    keywords: 'extract delimiters brackets',
    slots: [text('After'), text('Before')],
    words: 'text between {0} and {1}',
    // The 1s tell it from "after" and then "before".
    write: (value, [from, to]) => call('before', call('after', value, from, literal(1)), to, literal(1)),
  }),
  part: onText({
    label: 'One part of a split',
    keywords: 'nth word delimiter text to columns',
    slots: [text('Separator'), { ...count('Part number', 1), isPosition: true }],
    words: 'part {1}, split at {0}',
    write: (value, [separator, index]) => ({ kind: 'index', of: call('split', value, separator), index }),
  }),
  pad: onText(
    {
      label: 'Pad at the start',
      keywords: 'leading zeros lpad',
      slots: [count('Length'), text('Fill with', { initial: '0' })],
      words: 'pad to {0} with {1}',
      write: calling('padStart'),
    },
    CODES,
  ),
  merge: onText(
    {
      label: 'Merge with a column',
      keywords: 'concatenate combine join',
      slots: [text('Separator', { empty: '', initial: ' ' }), { label: 'Column', type: 'mixed', takes: 'column' }],
      words: 'merge with {1}',
      noun: 'merged',
      write: (value, [separator, other]) => binary('&', binary('&', value, separator), other),
    },
    [...CODES, 'date'],
  ),
  suffix: onText(
    {
      label: 'Add text at the end',
      keywords: 'suffix append',
      slots: [text('Text')],
      words: 'add {0} at the end',
      write: (value, [added]) => binary('&', value, added),
    },
    CODES,
  ),
  prefix: onText(
    {
      label: 'Add text at the start',
      keywords: 'prefix',
      slots: [text('Text')],
      words: 'add {0} at the start',
      write: (value, [added]) => binary('&', added, value),
    },
    CODES,
  ),
  length: {
    label: 'Number of characters',
    keywords: 'len length',
    types: TEXT,
    gives: 'number',
    noun: 'length',
    write: calling('length'),
  },
} satisfies Record<string, ChangeDefinition>;
