import type { BinaryOperator } from '../../../workers/core/descriptions.ts';
import { isConstant, paramOf, type Operand } from '../operands.ts';
import { binary, call } from '../terms.ts';
import { calling, type ChangeDefinition, type Settings } from './definition.ts';

const onNumbers = (definition: Omit<ChangeDefinition, 'types'>): ChangeDefinition => {
  return { ...definition, types: ['number', 'mixed'], gives: 'number' };
};

const arithmetic = (operator: BinaryOperator, sign: string, label: string, keywords: string): ChangeDefinition =>
  onNumbers({
    label,
    keywords: `${keywords} arithmetic ${operator}`,
    slots: [{ label: 'Number', type: 'number', takes: 'any' }],
    words: `${sign} {0}`,
    write: (value, [other]) => binary(operator, value, other),
  });

// The settings of bands are the first band's name, and then each further band's lower limit and name.
const limitsOf = (settings: Settings): Settings => settings.filter((_, index) => index % 2);

/** The name that suggests itself for each band, once its limits are known. */
function bandNames(settings: Settings): (string | undefined)[] {
  const limits = limitsOf(settings).map((limit) => (isConstant(limit) ? String(limit) : paramOf(limit)));
  return [...limits, undefined].map((to, index) => {
    const from = limits[index - 1];
    if (index === 0) return to && `under ${to}`;
    return from && (index === limits.length ? `${from} and over` : to && `${from} to under ${to}`);
  });
}

/** The settings for bands at these limits, with names made from them. */
export function bandsAt(limits: readonly Operand[]): Settings {
  return nameBands([undefined, ...limits.flatMap((limit) => [limit, undefined])], []);
}

function nameBands(settings: Settings, before: Settings): Settings {
  const [names, old] = [bandNames(settings), bandNames(before)];
  const isRenaming = settings.length === before.length && limitsOf(settings).every((at, i) => at === before[2 * i + 1]);
  if (isRenaming) return settings;
  const isOpen = (name: Operand | undefined): boolean => name === undefined || old.includes(name as string);
  return settings.map((setting, index) => (index % 2 === 0 && isOpen(setting) ? names[index / 2] : setting));
}

export const numberChanges = {
  times: arithmetic('*', '×', 'Multiply by', 'times product'),
  dividedBy: arithmetic('/', '÷', 'Divide by', 'ratio per'),
  plus: arithmetic('+', '+', 'Plus', 'add'),
  minus: arithmetic('-', '−', 'Minus', 'subtract difference variance'),
  round: onNumbers({
    label: 'Round to decimals',
    keywords: 'places',
    slots: [{ label: 'Decimals', type: 'number', whole: [-15, 15], initial: 2 }],
    words: 'round to {0} decimals',
    write: calling('round'),
  }),
  roundWhole: onNumbers({ label: 'Round to a whole number', keywords: 'integer', write: calling('round') }),
  floor: onNumbers({ label: 'Round down', keywords: 'floor int', write: calling('floor') }),
  ceil: onNumbers({ label: 'Round up', keywords: 'ceiling', write: calling('ceil') }),
  abs: onNumbers({ label: 'Drop the sign', keywords: 'absolute value', write: calling('abs') }),
  bands: {
    label: 'Bands',
    keywords: 'bins buckets ranges brackets tiers',
    types: ['number', 'date', 'mixed'],
    gives: 'text',
    slots: [{ label: 'Lowest band', type: 'text' }],
    repeated: {
      label: 'Another band',
      slots: [
        { label: 'From', type: 'same' },
        { label: 'Band', type: 'text' },
      ],
    },
    words: (settings) =>
      `bands at ${limitsOf(settings)
        .map((_, index) => `{${2 * index + 1}}`)
        .join(', ')}`,
    noun: 'band',
    // The last band has a test of its own, so that a blank falls in none.
    write(value, settings) {
      const lower = settings.flatMap((limit, i) => (i % 2 ? [binary('<', value, limit), settings[i - 1]] : []));
      const [limit, name] = settings.slice(-2);
      return call('case', ...lower, binary('>=', value, limit), name);
    },
    fault(settings) {
      const limits = limitsOf(settings).filter((limit) => isConstant(limit) && limit !== null) as (number | string)[];
      const at = limits.findIndex((limit, index) => index > 0 && limit <= limits[index - 1]);
      return at < 0 ? undefined : `Each band must start above the last, but ${limits[at]} follows ${limits[at - 1]}.`;
    },
    follow: nameBands,
  },
} satisfies Record<string, ChangeDefinition>;
