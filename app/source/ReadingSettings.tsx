import { RotateCcw, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted, fieldEntries, type Findings, type ReadingOptions } from '../../workers/core/descriptions.ts';
import { DELIMITER_WORDS, ENCODINGS, encodingWords, FORMAT_WORDS, OPTION_LABELS } from '../engine/reading-words.ts';
import type { SourceNode } from '../graph/index.ts';
import { Button, Checkbox, IconButton, Select, type Option } from '../ui/index.ts';
import styles from './dialogs.module.css';
import { setOptions, withEntry } from './source-state.ts';

type SettingKey = Exclude<keyof typeof OPTION_LABELS, 'lists'>;
type SettingChoice = Omit<Option, 'id'> & { value: string | number };

const AUTOMATIC = 'automatic';

const FOOTERS = Array.from({ length: 11 }, (_, value) => ({ value, label: value ? counted(value, 'row') : 'Nothing' }));

const HEADER_HEIGHTS = [1, 2, 3, 4].map((value) => ({ value, label: counted(value, 'row') }));

/** What holds for an option that is neither set nor detected. */
const UNSET_WORDS: Partial<Record<SettingKey, string>> = {
  headerRows: 'Not set: 1 row',
  totals: 'Ask me',
  footerRows: 'Not set',
  invalid: 'Stop the reading',
};

const choicesOf = (words: Record<string, string>): SettingChoice[] =>
  Object.entries(words).map(([value, label]) => ({ value, label: label[0].toUpperCase() + label.slice(1) }));

/** The settings that apply to this kind of file, each with its choices. */
function settingsFor({
  detected: { format, encoding, headerRow },
  columns,
  sheets,
  topRows = [],
}: Findings): [SettingKey, SettingChoice[]][] {
  const isGrid = format === 'csv' || format === 'xlsx';
  const rows = topRows.map(({ number, text }) => ({ value: number, label: `Row ${number}`, description: text }));
  const all: [SettingKey, SettingChoice[], boolean][] = [
    ['format', choicesOf(FORMAT_WORDS), true],
    ['sheet', sheets.map((name) => ({ value: name, label: name })), sheets.length > 0],
    [
      'encoding',
      Object.entries(ENCODINGS).map(([value, note]) => ({ value, label: encodingWords(value), note })),
      !!encoding || !format,
    ],
    ['delimiter', choicesOf(DELIMITER_WORDS), format === 'csv'],
    ['headerRow', [{ value: 0, label: 'None', description: 'The first row is data' }, ...rows], isGrid],
    ['headerRows', HEADER_HEIGHTS, isGrid && headerRow !== 0],
    ['totals', choicesOf({ skip: 'Skip them', keep: 'Keep them as data' }), isGrid],
    ['footerRows', FOOTERS, isGrid],
    ['merged', choicesOf({ fill: 'Repeated in every row', once: 'Counted once' }), format === 'xlsx'],
    ['decimal', choicesOf({ '.': 'Point: 1,234.50', ',': 'Comma: 1.234,50' }), isGrid || format === 'xml'],
    ['dateOrder', choicesOf({ dmy: 'Day first: 31/12', mdy: 'Month first: 12/31' }), isGrid || format === 'xml'],
    ['escape', choicesOf({ quote: 'Doubled: ""', backslash: 'After a backslash: \\"' }), format === 'csv'],
    ['invalid', choicesOf({ empty: 'Read as empty' }), columns.length > 0],
  ];
  return all.flatMap(([key, choices, applies]) => (applies ? [[key, choices]] : []));
}

interface SettingsProps {
  node: SourceNode;
  findings: Findings;
}

export function ReadingSettings({ node, findings }: SettingsProps): ReactNode {
  const forgotten = Object.fromEntries(Object.keys(node.options).map((key) => [key, undefined]));
  return (
    <div className={styles.settings}>
      {settingsFor(findings).map(([key, choices]) => (
        <Setting key={key} node={node} name={key} choices={choices} detected={findings.detected[key]} />
      ))}
      {findings.detected.format === 'xml' && <Lists node={node} findings={findings} />}
      {fieldEntries(node.options.rename ?? {}).map(([header, name]) => (
        <div key={header} className={styles.renamed}>
          <span>
            “{header}” is read as “{name}”
          </span>
          <IconButton
            size="small"
            icon={X}
            label={`Stop reading ${header} as ${name}`}
            onPress={() => setOptions(node.id, { rename: withEntry(node.options.rename, header, undefined) })}
          />
        </div>
      ))}
      {Object.keys(node.options).length > 0 && (
        <Button variant="quiet" size="small" icon={RotateCcw} onPress={() => setOptions(node.id, forgotten)}>
          Detect everything again
        </Button>
      )}
    </div>
  );
}

interface SettingProps {
  node: SourceNode;
  name: SettingKey;
  choices: SettingChoice[];
  detected?: string | number;
}

function Setting({ node, name, choices: usual, detected }: SettingProps): ReactNode {
  const given = node.options[name];
  const inForce = given ?? detected;
  const isUsual = inForce === undefined || usual.some(({ value }) => value === inForce);
  const choices = isUsual ? usual : [...usual, { value: inForce, label: String(inForce) }];
  const found = given === undefined ? choices.find(({ value }) => value === detected) : undefined;
  const options = [
    { id: AUTOMATIC, label: found ? `${found.label} (detected)` : (UNSET_WORDS[name] ?? 'Automatic') },
    ...choices.map(({ value, ...option }) => ({ ...option, id: `=${value}` })),
  ];
  const choose = (id: string): void =>
    setOptions(node.id, { [name]: choices.find(({ value }) => `=${value}` === id)?.value } as ReadingOptions);
  return (
    <Select
      label={OPTION_LABELS[name]}
      options={options}
      value={given === undefined ? AUTOMATIC : `=${given}`}
      onChange={choose}
    />
  );
}

/** Elements that occur once in this file may repeat in the next. */
function Lists({ node, findings }: SettingsProps): ReactNode {
  const given = node.options.lists ?? [];
  const elements = findings.columns.flatMap(({ name }) => {
    const parts = name.split('.').filter((part) => !part.startsWith('@'));
    return parts.map((_, i) => parts.slice(0, i + 1).join('.')).slice(1);
  });
  const toggle = (path: string, isList: boolean): void =>
    setOptions(node.id, { lists: isList ? [...given, path] : given.filter((other) => other !== path) });
  return (
    <fieldset className={styles.lists}>
      <legend>{OPTION_LABELS.lists}</legend>
      {[...new Set([...elements.slice(0, 500), ...given])].map((path) => {
        const repeats = !given.includes(path) && findings.detected.lists?.includes(path);
        return (
          <Checkbox
            key={path}
            isSelected={repeats || given.includes(path)}
            isDisabled={repeats}
            onChange={(isList) => toggle(path, isList)}
          >
            {path.slice(path.indexOf('.') + 1)}
          </Checkbox>
        );
      })}
    </fieldset>
  );
}
