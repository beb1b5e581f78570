import { ListChecks, SquareFunction } from 'lucide-react';
import { useId, useRef, useState, type ReactNode } from 'react';
import type { Path, Problem } from '../../workers/core/descriptions.ts';
import type { Field } from '../../workers/web/protocol.ts';
import { FormulaEditor } from '../editor/FormulaEditor.tsx';
import { useNodeProblems } from '../engine/run-state.ts';
import { Button, ChoiceButton, classes, Popover, toast } from '../ui/index.ts';
import { figureChoices, onlyFigures, valueChoices, type PickerChoice } from './choices.ts';
import { ChoiceSteps } from './ChoiceSteps.tsx';
import { ConditionEditor } from './ConditionEditor.tsx';
import { readCondition } from './conditions.ts';
import { readFigure } from './figures.ts';
import styles from './formula.module.css';
import { Phrase, phraseText } from './Phrase.tsx';
import { AddChange, RecipeEditor } from './RecipeEditor.tsx';
import { readRecipe, typeOfRecipe, type Recipe } from './recipes.ts';
import { PickerScopeContext, useNodeScope, usePickerScope, type CalculationProps } from './scope.ts';
import { readTerm, tryParse, type Items } from './terms.ts';
import { firstUnfinished } from './Unfinished.tsx';
import { useItems, useParams } from './use-items.ts';

export interface FormulaFieldProps {
  label: string;
  value: string | undefined;
  /** `merge` is the same for all changes in one editing session, so that they undo as one. */
  onChange(formula: string | undefined, merge?: string): void;
  /** By default, those that arrive at the node. */
  fields?: readonly Field[];
  /** The `fields` are those that arrive and some more, so values from the data can be offered. */
  extendsArriving?: boolean;
  /** `value`: of one item. `condition`: a test of one item. `aggregate`: of a whole list. */
  mode?: 'value' | 'condition' | 'aggregate';
  /** The formula's place in its step, for showing the run's problems in it. */
  at?: Path;
  placeholder?: string;
  /** Extra choices, listed after the most common ones. */
  extra?: PickerChoice[];
  /** A list in place of the usual one. */
  choices?(items: Items): PickerChoice[];
  /** The value is one of those choices, so it is changed in their list. */
  isListed?: boolean;
  /** A Button to use in place of the usual one. */
  trigger?: ReactNode;
  /** Buttons for the bottom of the popover. */
  actions?(close: () => void): ReactNode;
}

/** A formula, shown in words and changed by picking, or by typing after *fx*. */
export function FormulaField(props: FormulaFieldProps): ReactNode {
  const { label, value, at, placeholder = 'Choose…' } = props;
  const problems = useNodeProblems(useNodeScope().id).filter(({ within }) => at?.every((key, i) => key === within[i]));
  const text = value === undefined ? undefined : phraseText(value);
  const sheet = useRef<HTMLDivElement>(null);
  const warnOfUnfinished = (isOpen: boolean): void => {
    if (!isOpen && firstUnfinished(sheet.current))
      toast(`Your last change to “${label}” was unfinished, and is not used.`);
  };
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
    // A condition or a calculation grows as it is edited. Placed at the side, the popover does not jump or cover the row count.
    <Popover
      trigger={trigger}
      label={label}
      placement="right top"
      onOpenChange={warnOfUnfinished}
      className={styles.sheet}
    >
      {(close) => (
        <div ref={sheet} className={styles.contents}>
          <FormulaSheet {...props} problems={at ? problems : []} close={close} />
        </div>
      )}
    </Popover>
  );
}

/** Whether the pickers can show it. One that they cannot is shown as it was typed. */
function isPickable(value: string | undefined, mode: FormulaFieldProps['mode']): boolean {
  const expression = tryParse(value);
  return value === undefined || Boolean(mode === 'condition' ? readCondition(expression) : readRecipe(expression));
}

/** A field, a part of a date or a figure is changed in the list that it was picked from. */
function recipeToEdit(value: string | undefined): Recipe | undefined {
  const expression = tryParse(value);
  return (readTerm(expression) ?? readFigure(expression)) ? undefined : readRecipe(expression);
}

function FormulaSheet(props: FormulaFieldProps & { problems: Problem[]; close(): void }): ReactNode {
  const { label, value, onChange, mode = 'value', extra = [], actions, problems, close } = props;
  const { arriving, groups } = useNodeScope();
  const [isTyping, setIsTyping] = useState(!props.isListed && !isPickable(value, mode));
  const [recipe, setRecipe] = useState(() => (props.isListed ? undefined : recipeToEdit(value)));
  // A new field is not this picker's value, and must not be offered to itself once it has been added.
  const [edited, setEdited] = useState<{ formula?: string; fields?: readonly Field[] }>();
  const { formula = value, fields = props.fields } = edited ?? {};
  const sitting = useId();
  const isArriving = !fields || fields === arriving?.fields;
  const arrivingItems = useItems(arriving, mode !== 'condition');
  const items = { ...(isArriving ? arrivingItems : { fields }), params: useParams() };
  const hasData = arriving?.kind === 'value' && (isArriving || props.extendsArriving);
  const handle = hasData ? arriving.handle : undefined;
  const figures = mode === 'aggregate' ? onlyFigures(items, groups) : undefined;
  const change = (next: string | undefined): void => {
    setEdited({ formula: next, fields: isArriving ? undefined : fields });
    onChange(next, sitting);
  };
  const simple = !isTyping && !recipe && mode !== 'condition' && readRecipe(tryParse(formula));
  return (
    <PickerScopeContext value={{ items, handle, figures, Calculation }}>
      {isTyping ? (
        <FormulaEditor
          label={label}
          value={formula ?? ''}
          fields={items.fields}
          problems={problems}
          onChange={(typed) => change(typed.trim() || undefined)}
          onDone={close}
        />
      ) : mode === 'condition' ? (
        <ConditionEditor initial={readCondition(tryParse(formula))} onChange={change} onDone={close} />
      ) : recipe ? (
        <RecipeEditor
          initial={recipe}
          formula={formula}
          onChange={change}
          onRestart={() => setRecipe(undefined)}
          onDone={close}
        />
      ) : (
        <ChoiceSteps
          label={label}
          choices={
            props.choices?.(items) ??
            (mode === 'aggregate' ? figureChoices(items, groups, extra) : valueChoices(items, extra))
          }
          value={formula}
          onPick={edited ? change : onChange}
          onRecipe={setRecipe}
          onDone={close}
        />
      )}
      <div className={styles.foot}>
        <Button
          variant="quiet"
          size="small"
          icon={isTyping ? ListChecks : SquareFunction}
          onPress={() => (setRecipe(recipeToEdit(formula)), setIsTyping(!isTyping))}
        >
          {isTyping ? 'Pick instead' : 'Write a formula'}
        </Button>
        {simple && (
          <AddChange
            type={typeOfRecipe(simple, items)}
            onAdd={(added) => setRecipe({ ...simple, changes: [...simple.changes, added] })}
          />
        )}
        <span className={styles.atEnd}>{actions?.(close)}</span>
      </div>
    </PickerScopeContext>
  );
}

function Calculation(props: CalculationProps): ReactNode {
  const { items, figures, handle } = usePickerScope();
  const mode = figures ? 'aggregate' : 'value';
  return <FormulaField {...props} mode={mode} fields={items.fields} extendsArriving={handle !== undefined} />;
}
