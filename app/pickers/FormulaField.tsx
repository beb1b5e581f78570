import { ListChecks, SquareFunction } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import type { Path, Problem } from '../../workers/core/descriptions.ts';
import type { Field } from '../../workers/web/protocol.ts';
import { FormulaEditor } from '../editor/FormulaEditor.tsx';
import { useNodeProblems } from '../engine/run-state.ts';
import { Button, ChoiceButton, classes, Popover } from '../ui/index.ts';
import { figureChoices, valueChoices, type PickerChoice } from './choices.ts';
import { ChoiceSteps } from './ChoiceSteps.tsx';
import { ConditionEditor } from './ConditionEditor.tsx';
import { readCondition } from './conditions.ts';
import { readFigure } from './figures.ts';
import styles from './formula.module.css';
import { Phrase, phraseText } from './Phrase.tsx';
import { useNodeScope } from './scope.ts';
import { readTerm, tryParse } from './terms.ts';
import { useItems } from './use-items.ts';

export interface FormulaFieldProps {
  label: string;
  value: string | undefined;
  /** `merge` is the same for all changes in one editing session, so that they undo as one. */
  onChange(formula: string | undefined, merge?: string): void;
  /** By default, those that arrive at the node. */
  fields?: readonly Field[];
  /** `value`: of one item. `condition`: a test of one item. `aggregate`: of a whole list. */
  mode?: 'value' | 'condition' | 'aggregate';
  /** The formula's place in its step, for showing the run's problems in it. */
  at?: Path;
  placeholder?: string;
  /** Extra choices, listed after the most common ones. */
  extra?: PickerChoice[];
  /** A Button to use in place of the usual one. */
  trigger?: ReactNode;
  /** Buttons for the bottom of the popover. */
  actions?(close: () => void): ReactNode;
}

/** A formula, shown in words and changed by picking, or by typing after *fx*. */
export function FormulaField(props: FormulaFieldProps): ReactNode {
  const { label, value, at, mode, placeholder = 'Choose…' } = props;
  const problems = useNodeProblems(useNodeScope().id).filter(({ within }) => at?.every((key, i) => key === within[i]));
  const text = value === undefined ? undefined : phraseText(value);
  const trigger = props.trigger ?? (
    <ChoiceButton
      aria-label={text === undefined ? label : `${label}: ${text}`}
      className={classes(
        styles.trigger,
        value === undefined && styles.unset,
        problems.some(({ severity }) => severity === 'error') && styles.faulty,
      )}
    >
      <span title={text} className={styles.phrase}>
        {value === undefined ? placeholder : <Phrase formula={value} />}
      </span>
    </ChoiceButton>
  );
  return (
    // A condition grows as it is edited. Placed at the side, the popover does not jump or cover the row count.
    <Popover
      trigger={trigger}
      label={label}
      placement={mode === 'condition' ? 'right top' : undefined}
      className={styles.sheet}
    >
      {(close) => <FormulaSheet {...props} problems={at ? problems : []} close={close} />}
    </Popover>
  );
}

function isPickable(value: string | undefined, mode: FormulaFieldProps['mode']): boolean {
  const expression = tryParse(value);
  if (value === undefined) return true;
  return Boolean(mode === 'condition' ? readCondition(expression) : (readTerm(expression) ?? readFigure(expression)));
}

function FormulaSheet(props: FormulaFieldProps & { problems: Problem[]; close(): void }): ReactNode {
  const { label, value, onChange, fields, mode = 'value', extra = [], actions, problems, close } = props;
  const { arriving, groups } = useNodeScope();
  const [isTyping, setIsTyping] = useState(!isPickable(value, mode));
  const sitting = useId();
  const isArriving = !fields || fields === arriving?.fields;
  const arrivingItems = useItems(arriving, mode !== 'condition');
  const items = isArriving ? arrivingItems : { fields };
  const change = (formula: string | undefined): void => onChange(formula, sitting);
  return (
    <>
      {isTyping ? (
        <FormulaEditor
          label={label}
          value={value ?? ''}
          fields={items.fields}
          problems={problems}
          onChange={(formula) => change(formula.trim() || undefined)}
          onDone={close}
        />
      ) : mode === 'condition' ? (
        <ConditionEditor
          initial={readCondition(tryParse(value))}
          items={items}
          handle={isArriving && arriving?.kind === 'value' ? arriving.handle : undefined}
          onChange={change}
          onDone={close}
        />
      ) : (
        <ChoiceSteps
          label={label}
          choices={mode === 'aggregate' ? figureChoices(items, groups, extra) : [...valueChoices(items), ...extra]}
          value={value}
          onPick={onChange}
          onDone={close}
        />
      )}
      <div className={styles.foot}>
        <Button
          variant="quiet"
          size="small"
          icon={isTyping ? ListChecks : SquareFunction}
          onPress={() => setIsTyping(!isTyping)}
        >
          {isTyping ? 'Pick instead' : 'Write a formula'}
        </Button>
        <span className={styles.atEnd}>{actions?.(close)}</span>
      </div>
    </>
  );
}
