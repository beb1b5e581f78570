import type { Expression } from '../../../workers/core/descriptions.ts';
import type { FieldType } from '../../../workers/web/protocol.ts';
import { binary, call, literal } from '../terms.ts';
import { calling, choice, chose, type ChangeDefinition } from './definition.ts';

const PLAIN: FieldType[] = ['text', 'number', 'date', 'boolean', 'mixed', 'empty'];

const UNFIT = choice('Cells that do not fit', { stop: 'stop the run', blank: 'become blank' });
const unlessUnfit = (value: Expression, unfit: Expression): Expression =>
  chose(unfit, 'blank') ? call('ifError', value) : value;

/** Drops spaces, currency signs, and this mark where three digits follow it. Anything else is left, and does not fit. */
const ungrouped = (value: Expression, mark: string): Expression =>
  call('replacePattern', value, literal(`[ \u00a0\u202f$€£¥]|[${mark}]([0-9]{3})`), literal('$1'));

function plainDigits(value: Expression, spelling: Expression): Expression {
  if (chose(spelling, 'comma')) return call('replace', ungrouped(value, '.'), literal(','), literal('.'));
  return chose(spelling, 'point') ? ungrouped(value, ',') : value;
}

const patterns = (examples: Record<string, string>): { value: string; label: string }[] =>
  Object.entries(examples).map(([label, value]) => ({ value, label }));

const SPELT_DATES = patterns({
  '31/01/2024': 'dd/MM/yyyy',
  '01/31/2024': 'MM/dd/yyyy',
  '31.01.2024': 'dd.MM.yyyy',
  '2024-01-31': 'yyyy-MM-dd',
  '31 Jan 2024': 'd MMM yyyy',
  'Jan 31, 2024': 'MMM d, yyyy',
});
const DATES_TO_READ = [...SPELT_DATES, { value: 'yyyyMMdd', label: '20240131' }];

/** The patterns of `format` that give a part of a date by its name. */
export const NAMED_PARTS = new Map([
  ['MMMM', 'Name of the month'],
  ['EEEE', 'Name of the weekday'],
  ['QQQ', 'Name of the quarter'],
]);

export const valueChanges = {
  replaceValues: {
    label: 'Replace values',
    keywords: 'recode map switch rename',
    types: PLAIN,
    repeated: {
      label: 'Another value',
      slots: [
        { label: 'Replace', type: 'same' },
        { label: 'With', type: 'same', takes: 'any', empty: null, initial: null },
      ],
    },
    words: (settings) =>
      settings.length > 4
        ? `replace ${settings.length / 2} values`
        : `replace {0} with {1}${settings.length > 2 ? ', {2} with {3}' : ''}`,
    // The constant stands at the left, which tells it from conditions on the same column.
    write: (value, settings) =>
      call('case', ...settings.map((setting, index) => (index % 2 ? setting : binary('=', setting, value))), value),
  },
  fillBlanks: {
    label: 'Fill blanks',
    keywords: 'empty null missing coalesce default',
    types: PLAIN,
    slots: [{ label: 'With', type: 'same', takes: 'any' }],
    words: 'fill blanks with {0}',
    write: calling('coalesce'),
  },
  toNumber: {
    label: 'Change type to number',
    keywords: 'convert cast value parse',
    types: ['text', 'mixed'],
    gives: 'number',
    slots: [choice('Written like', { plain: '1234.5', point: '$1,234.50', comma: '1.234,50 €' }), UNFIT],
    words: ([, unfit]) => (unfit === 'blank' ? 'as a number, or blank' : 'as a number'),
    write: (value, [spelling, unfit]) => unlessUnfit(call('number', plainDigits(value, spelling)), unfit),
  },
  toDate: {
    label: 'Change type to date',
    keywords: 'convert cast datevalue parse',
    types: ['text', 'number', 'mixed'],
    gives: 'date',
    slots: [
      {
        label: 'Written like',
        type: 'text',
        suggestions: { text: DATES_TO_READ, mixed: DATES_TO_READ, number: DATES_TO_READ.slice(-1) },
      },
      UNFIT,
    ],
    words: ([, unfit]) => `as a date from {0}${unfit === 'blank' ? ', or blank' : ''}`,
    write: (value, [pattern, unfit]) => unlessUnfit(call('date', value, pattern), unfit),
  },
  toText: {
    label: 'Change type to text',
    keywords: 'convert cast string',
    types: ['number', 'boolean', 'mixed'],
    gives: 'text',
    words: 'as text',
    write: calling('text'),
  },
  format: {
    label: 'Format as text',
    keywords: 'pattern percent thousands',
    types: ['number', 'date', 'mixed'],
    gives: 'text',
    slots: [
      {
        label: 'Pattern',
        type: 'text',
        suggestions: {
          number: patterns({ '1,235': '#,##0', '1,234.50': '#,##0.00', '12.3%': '0.0%', '00042': '00000' }),
          date: [
            ...SPELT_DATES,
            ...patterns({ 'January 2024': 'MMMM yyyy', Jan: 'MMM', Wed: 'EEE', '2024 Q1': 'yyyy QQQ' }),
          ],
        },
      },
    ],
    words: ([pattern]) => NAMED_PARTS.get(pattern as string)?.toLowerCase() ?? 'format as {0}',
    write: calling('format'),
  },
} satisfies Record<string, ChangeDefinition>;
