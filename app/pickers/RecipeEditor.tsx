import { CornerDownRight, X } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import type { FieldType } from '../../workers/web/protocol.ts';
import { Button, ChoiceButton, IconButton, Picker, Popover } from '../ui/index.ts';
import { CasesEditor } from './CasesEditor.tsx';
import { CHANGES, changesFor, type Change } from './changes/changes.ts';
import { ChangeSettings } from './ChangeSettings.tsx';
import { paramChoices, startChoices } from './choices.ts';
import { ChoiceSteps } from './ChoiceSteps.tsx';
import styles from './formula.module.css';
import { isConstant, operandFormula } from './operands.ts';
import { Phrase, phraseText } from './Phrase.tsx';
import { isCases, readRecipe, recipeFormula, typeOfRecipe, type Recipe } from './recipes.ts';
import { usePickerScope } from './scope.ts';
import { tryParse } from './terms.ts';
import { DoneButton, Finishing } from './Unfinished.tsx';

/** Picks one more thing to do to a value of this type. */
export function AddChange({ type, onAdd }: { type: FieldType | undefined; onAdd(change: Change): void }): ReactNode {
  const offered = changesFor(type);
  return (
    <Picker
      label="Then"
      options={offered.map(({ label, section, keywords }, index) => ({ id: String(index), label, section, keywords }))}
      onChange={(index) => onAdd(offered[Number(index)].change)}
      trigger={
        <Button variant="quiet" size="small" icon={CornerDownRight}>
          And then…
        </Button>
      }
    />
  );
}

interface RecipeEditorProps {
  initial: Recipe;
  /** The formula that is in effect. */
  formula: string | undefined;
  onChange(formula: string): void;
  /** Goes back to the list of all choices. */
  onRestart(): void;
  onDone(): void;
}

/** What a value starts from, and each change to it in turn. It takes effect whenever all of it is finished. */
export function RecipeEditor({ initial, formula, onChange, onRestart, onDone }: RecipeEditorProps): ReactNode {
  const { items, figures } = usePickerScope();
  const [recipe, setRecipe] = useState(initial);
  const { start, changes } = recipe;
  const written = recipeFormula(recipe);
  // A formula that is only looked at stays as it was typed.
  const apply = useEffectEvent((next: string) => {
    const inEffect = readRecipe(tryParse(formula));
    if (next !== (inEffect && recipeFormula(inEffect))) onChange(next);
  });
  useEffect(() => void (written !== undefined && apply(written)), [written]);

  const setChanges = (next: Recipe['changes']): void => setRecipe({ start, changes: next });
  const startFrom = (first: Recipe | undefined): void => {
    if (first) setRecipe({ start: first.start, changes: [...first.changes, ...changes] });
  };
  const path = !isConstant(start) && 'path' in start ? start.path : undefined;
  return (
    <Finishing onDone={onDone}>
      {isCases(start) ? (
        <CasesEditor cases={start} onChange={(cases) => setRecipe({ start: cases, changes })} />
      ) : (
        <div className={styles.line}>
          <strong>Take</strong>
          <Popover
            label="Take"
            className={styles.sheet}
            trigger={
              <ChoiceButton size="normal" aria-label={`Take: ${phraseText(operandFormula(start))}`}>
                <Phrase formula={operandFormula(start)} />
              </ChoiceButton>
            }
          >
            {(close) => (
              <ChoiceSteps
                label="Take"
                choices={figures ? [...figures, ...paramChoices(items)] : startChoices(items)}
                value={operandFormula(start)}
                onPick={(picked) => startFrom(readRecipe(tryParse(picked)))}
                onRecipe={(first) => (close(), startFrom(first))}
                onDone={close}
              />
            )}
          </Popover>
        </div>
      )}
      {changes.map((change, index) => {
        const { label } = CHANGES[change.is];
        return (
          <div key={`${index} ${change.is}`} role="group" aria-label={label} className={styles.card}>
            <div className={styles.line}>
              <strong>{label}</strong>
              <IconButton
                icon={X}
                size="small"
                label={`Remove: ${label}`}
                className={styles.atEnd}
                onPress={() => setChanges(changes.toSpliced(index, 1))}
              />
            </div>
            <ChangeSettings
              change={change}
              type={typeOfRecipe({ start, changes: changes.slice(0, index) }, items)}
              path={index ? undefined : path}
              onChange={(next) => setChanges(changes.with(index, next))}
            />
          </div>
        );
      })}
      <div className={styles.line}>
        <AddChange type={typeOfRecipe(recipe, items)} onAdd={(added) => setChanges([...changes, added])} />
        <Button variant="quiet" size="small" onPress={onRestart}>
          Start again
        </Button>
        <DoneButton />
      </div>
    </Finishing>
  );
}
