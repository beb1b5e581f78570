import { Variable, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { COLUMN_TYPES, type Scalar } from '../../workers/core/descriptions.ts';
import type { FieldType } from '../../workers/web/protocol.ts';
import { addParam, paramNameFault } from '../graph/index.ts';
import { currentGraph, editGraph } from '../project/store.ts';
import { Button, ChoiceButton, IconButton, Popover, TextField } from '../ui/index.ts';
import { slotFault } from './changes/changes.ts';
import type { Slot } from './changes/definition.ts';
import { paramChoices, type PickerChoice } from './choices.ts';
import { ChoiceSteps } from './ChoiceSteps.tsx';
import styles from './formula.module.css';
import { isConstant, operandFormula, readAnyOperand, TODAY, type Operand } from './operands.ts';
import { Phrase, phraseText } from './Phrase.tsx';
import { usePickerScope, type PickerScope } from './scope.ts';
import { offeredFields, showFieldPath, tryParse } from './terms.ts';
import { dayInWords, readValue, type TypedValue } from './typed-values.ts';
import { Unfinished, useFinishing } from './Unfinished.tsx';

interface OperandFieldProps {
  slot: Slot & { type: FieldType };
  /** Undefined while the box is empty or cannot be read. */
  value: Operand | undefined;
  onChange(value: Operand | undefined): void;
  onType?(text: string): void;
  suggestions?: readonly { value: Scalar; label: string }[];
  takesCalculation?: boolean;
  autoFocus?: boolean;
  placeholder?: string;
}

const PLACEHOLDERS: Partial<Record<FieldType, string>> = { date: '2024-01-31', number: 'A number' };
const textOf = (value: Operand | undefined): string => (isConstant(value) ? String(value ?? '') : '');

function otherSources({ type, takes }: OperandFieldProps['slot'], { items, figures }: PickerScope): PickerChoice[] {
  const suits = (other?: FieldType): boolean =>
    type === other || [type, other].some((one) => one === 'mixed' || one === 'empty');
  const fields = offeredFields(items)
    .filter((field) => !field.isMany && field.type !== 'record' && suits(field.type))
    .map(({ path, type }) => ({
      label: showFieldPath(path),
      type,
      section: 'Fields',
      formula: operandFormula({ path }),
    }));
  return [
    ...(takes === 'any' && type === 'date' ? [{ label: 'Today', ...TODAY }] : []),
    ...(takes ? (figures ?? fields) : []),
    ...(takes === 'column' ? [] : paramChoices(items).filter((choice) => suits(choice.type))),
  ];
}

/** Makes a parameter whose default is what has been typed. */
function newParam(wanted: FieldType, value: Operand | undefined): PickerChoice {
  const usual =
    typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' ? value : undefined;
  const type = COLUMN_TYPES.find((one) => one === wanted) ?? (typeof usual === 'number' ? 'number' : 'text');
  return {
    label: 'A new parameter',
    section: 'Parameters',
    ask: 'Name',
    read(text) {
      const name = text.trim();
      const error = paramNameFault(currentGraph(), name);
      if (error) return { error };
      editGraph((graph) => addParam(graph, name, { type, ...(usual !== undefined && { default: usual }) }));
      return { formula: operandFormula({ param: name }) };
    },
  };
}

/** A value that is typed, or else taken from a column or a parameter. */
export function OperandField(props: OperandFieldProps): ReactNode {
  const { slot, value, onChange, onType, suggestions = [], takesCalculation, autoFocus } = props;
  const { label, type, empty } = slot;
  const scope = usePickerScope();
  const { wasRefused, finish } = useFinishing();
  // What was typed is shown for as long as the value is the one that it gave.
  const [draft, setDraft] = useState<{ text: string; value: Operand | undefined; error?: string }>();
  const [isCalculated, setIsCalculated] = useState(false);
  const typed = draft?.value === value ? draft : undefined;
  const text = typed?.text ?? textOf(value);

  const enter = (next: string): void => {
    const read: TypedValue | undefined = next === '' ? undefined : readValue(next, type);
    const error = read && ('error' in read ? read.error : slotFault(slot, read.value));
    const entered = !read ? empty : error === undefined && 'value' in read ? read.value : undefined;
    setDraft({ text: next, value: entered, error });
    onType?.(next);
    onChange(entered);
  };
  const take = (formula: string | undefined): void => {
    const expression = tryParse(formula);
    onChange(expression && readAnyOperand(expression));
  };
  const sources = [...otherSources(slot, scope), ...(slot.takes === 'column' ? [] : [newParam(type, value)])];
  if (takesCalculation && scope.Calculation) {
    sources.unshift({ label: 'A calculation', run: () => (setIsCalculated(true), onChange(undefined)) });
  }
  const sourceList = (trigger: ReactNode): ReactNode => (
    <Popover trigger={trigger} label={label} className={styles.sheet}>
      {(close) => <ChoiceSteps label={label} choices={sources} onPick={take} onDone={close} />}
    </Popover>
  );

  const formula = value === undefined || (isConstant(value) && !isCalculated) ? undefined : operandFormula(value);
  if (formula !== undefined || isCalculated || slot.takes === 'column') {
    const clear = (): void => (setIsCalculated(false), setDraft(undefined), onChange(empty));
    return (
      <div className={styles.operand}>
        <div className={styles.line}>
          {takesCalculation && scope.Calculation ? (
            <scope.Calculation label={label} value={formula} onChange={(next) => (setIsCalculated(true), take(next))} />
          ) : (
            sourceList(
              <ChoiceButton size="normal" aria-label={formula ? `${label}: ${phraseText(formula)}` : label}>
                {formula ? <Phrase formula={formula} /> : 'Choose…'}
              </ChoiceButton>,
            )
          )}
          {slot.takes !== 'column' && <IconButton icon={X} size="small" label="Type it instead" onPress={clear} />}
        </div>
        {value === undefined && <Unfinished>Choose one.</Unfinished>}
      </div>
    );
  }

  const isRespelt = type === 'date' && typeof value === 'string' && value !== text;
  const isSpaces = text !== '' && text.trim() === '';
  return (
    <form onSubmit={(event) => (event.preventDefault(), finish())} className={styles.operand}>
      <div className={styles.box}>
        <TextField
          label={label}
          hideLabel
          value={text}
          onChange={enter}
          autoFocus={autoFocus}
          placeholder={props.placeholder ?? (empty === null ? 'blank' : empty === '' ? 'nothing' : PLACEHOLDERS[type])}
          error={typed?.error ?? (wasRefused && value === undefined ? 'Fill this in, or remove it.' : undefined)}
          help={isRespelt ? dayInWords(value) : isSpaces ? (text === ' ' ? 'A space' : 'Spaces') : undefined}
        />
        {sources.length > 0 &&
          sourceList(
            <IconButton icon={Variable} label={slot.takes ? 'Use a column or a parameter' : 'Use a parameter'} />,
          )}
      </div>
      {value === undefined && <Unfinished />}
      {suggestions.length > 0 && (
        <div role="group" aria-label="Common values" className={styles.suggestions}>
          {suggestions.map((one) => (
            <Button key={`${typeof one.value} ${one.value}`} size="small" onPress={() => onChange(one.value)}>
              <span>{one.label}</span>
            </Button>
          ))}
        </div>
      )}
    </form>
  );
}
