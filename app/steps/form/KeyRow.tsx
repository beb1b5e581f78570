import { useState, type ReactNode } from 'react';
import { parseJson, problemsOf, stringifyJson, type StepKey } from '../../../workers/core/descriptions.ts';
import { otherInputsOf } from '../../graph/index.ts';
import { FormulaField, type FormulaFieldProps } from '../../pickers/FormulaField.tsx';
import { Checkbox, Select, TextField } from '../../ui/index.ts';
import type { ViewProps } from '../view.ts';
import { InputSelect } from './InputSelect.tsx';
import styles from './rows.module.css';
import { Row } from './rows.tsx';
import { inWords, keyError, keysOf } from './step-keys.ts';

interface KeyProps extends ViewProps, Pick<FormulaFieldProps, 'mode' | 'fields' | 'placeholder'> {
  /** The key, in the step's schema. */
  name: string;
  label?: string;
}

function labelOf({ view, name, label }: KeyProps): string {
  return label ?? view.labels?.[name] ?? inWords(name);
}

const keyOf = ({ node, name }: KeyProps): StepKey | undefined => keysOf(node.type).find((key) => key.name === name);

/** One key of a step as a row of its node, with the control that its schema calls for. */
export function KeyRow(props: KeyProps): ReactNode {
  const key = keyOf(props);
  const label = labelOf(props);
  if (!key) return null;
  const control = <Control {...props} schema={key} label={label} />;
  return key.type === 'boolean' ? <Row label={control} /> : <Row label={label}>{control}</Row>;
}

/** The same for the options popover, with its line of help. */
export function KeyOption(props: KeyProps): ReactNode {
  const key = keyOf(props);
  const label = labelOf(props).replace(/^./, (letter) => letter.toUpperCase());
  if (!key) return null;
  return (
    <div className={styles.option}>
      {key.type !== 'boolean' && <strong>{label}</strong>}
      <Control {...props} schema={key} label={label} />
      <small>{props.view.hints?.[key.name] ?? key.description}</small>
    </div>
  );
}

type ControlProps = KeyProps & { schema: StepKey; label: string };

function Control(props: ControlProps): ReactNode {
  const { node, view, name, schema, label, set, mode, fields, placeholder } = props;
  const value = node.config[name] ?? schema.default;
  const change = (next: unknown, merge?: string): void => {
    const isDefault = !schema.isRequired && next === (schema.default ?? false);
    set({ [name]: isDefault ? undefined : next }, merge);
  };
  const wordsFor = (id: string): string => view.labels?.[id] ?? inWords(id);

  if (schema.role === 'formula') {
    const formula = typeof value === 'string' ? value : undefined;
    return <FormulaField {...{ label, mode, fields, placeholder }} value={formula} onChange={change} at={[name]} />;
  }
  const input = otherInputsOf(node.type).find(({ key }) => key === name);
  if (input) return <InputSelect port={{ step: node, key: name }} isList={input.isList} label={label} />;
  if (schema.type === 'boolean') {
    return (
      <Checkbox isSelected={value === true} onChange={change}>
        {label}
      </Checkbox>
    );
  }
  if (schema.enum) {
    const options = schema.enum.map((id) => ({ id, label: wordsFor(id) }));
    return <Select label={label} hideLabel size="small" options={options} value={value as string} onChange={change} />;
  }
  const all = schema.items?.enum;
  if (!all) return <TypedKey {...props} />;
  const ticked = Array.isArray(value) ? (value as string[]) : all;
  return (
    <div role="group" aria-label={label} className={styles.option}>
      {all.map((id) => (
        <Checkbox
          key={id}
          isSelected={ticked.includes(id)}
          onChange={(isOn) => change(all.filter((other) => (other === id ? isOn : ticked.includes(other))))}
        >
          {wordsFor(id)}
        </Checkbox>
      ))}
    </div>
  );
}

/** Text, a number, or any other setting as JSON. What the schema refuses stays in the box, with the reason. */
function TypedKey({ node, name, schema, label, set, placeholder }: ControlProps): ReactNode {
  const [refused, setRefused] = useState<{ text: string; reason: string }>();
  const isNumber = schema.type === 'number' || schema.type === 'integer';
  const show = (value: unknown): string =>
    value === undefined ? '' : schema.type === 'string' ? String(value) : stringifyJson(value);
  const commit = (text: string): void => {
    try {
      if (isNumber && Number.isNaN(Number(text))) throw new Error('Type a number.');
      const value =
        text === '' ? undefined : schema.type === 'string' ? text : isNumber ? Number(text) : parseJson(text);
      const error = value === undefined ? undefined : keyError(node.type, schema, value);
      if (error) throw new Error(isNumber ? rangeInWords(schema) : error);
      setRefused(undefined);
      set({ [name]: value });
    } catch (error) {
      setRefused({ text, reason: problemsOf(error)[0].message });
    }
  };
  return (
    <TextField
      label={label}
      hideLabel
      size="small"
      className={isNumber && !refused ? styles.number : styles.text}
      inputMode={isNumber ? 'decimal' : undefined}
      value={refused?.text ?? show(node.config[name])}
      placeholder={placeholder ?? show(schema.default)}
      error={refused?.reason}
      onCommit={commit}
    />
  );
}

function rangeInWords({ type, minimum, exclusiveMinimum, maximum }: StepKey): string {
  const isLimit = (limit: number | undefined): boolean => Math.abs(limit ?? Infinity) < Number.MAX_SAFE_INTEGER;
  return `${[
    type === 'integer' ? 'Type a whole number' : 'Type a number',
    isLimit(minimum) && `from ${minimum}`,
    isLimit(exclusiveMinimum) && `above ${exclusiveMinimum}`,
    isLimit(maximum) && `up to ${maximum}`,
  ]
    .filter(Boolean)
    .join(' ')}.`;
}
