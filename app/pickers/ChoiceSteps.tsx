import { ChevronLeft } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button, PickList, TextField, TypeBadge } from '../ui/index.ts';
import type { PickerChoice } from './choices.ts';
import styles from './formula.module.css';
import type { Recipe } from './recipes.ts';

interface ChoiceStepsProps {
  label: string;
  choices: readonly PickerChoice[];
  /** The formula to mark as chosen. */
  value?: string;
  onPick(formula: string): void;
  /** For a choice that has settings to fill. */
  onRecipe?(recipe: Recipe): void;
  /** Called after a final choice. */
  onDone(): void;
}

function leadsTo(choice: PickerChoice, formula: string | undefined, depth = 1): boolean {
  if ('formula' in choice) return choice.formula === formula;
  return depth > 0 && 'next' in choice && choice.next().some((inner) => leadsTo(inner, formula, depth - 1));
}

/** One list after another, until the choices make a formula. */
export function ChoiceSteps({ label, choices, value, onPick, onRecipe, onDone }: ChoiceStepsProps): ReactNode {
  const [trail, setTrail] = useState<PickerChoice[]>([]);
  const last = trail.at(-1);
  const shown = last && 'next' in last ? last.next() : choices;
  const finish = (formula: string): void => {
    onDone();
    onPick(formula);
  };
  const choose = (choice: PickerChoice): void => {
    if ('formula' in choice) return finish(choice.formula);
    if ('recipe' in choice) return onRecipe?.(choice.recipe);
    if (!('run' in choice)) return setTrail([...trail, choice]);
    onDone();
    choice.run();
  };
  const options = shown.map((choice, i) => ({
    id: String(i),
    label: choice.label,
    icon: choice.type && <TypeBadge type={choice.type} />,
    note: choice.note ?? ('next' in choice || 'ask' in choice ? '›' : undefined),
    section: choice.section,
    keywords: choice.keywords,
  }));
  const path = trail.map((choice) => choice.label).join(' ');
  return (
    <>
      {last && (
        <Button
          variant="quiet"
          icon={ChevronLeft}
          aria-label={`Back from ${path}`}
          className={styles.back}
          onPress={() => setTrail(trail.slice(0, -1))}
        >
          {path}
        </Button>
      )}
      {last && 'ask' in last ? (
        <Ask question={last} onAnswer={finish} />
      ) : (
        <PickList
          key={trail.length}
          label={path || label}
          options={options}
          value={String(shown.findIndex((choice) => leadsTo(choice, value)))}
          onChange={(index) => choose(shown[Number(index)])}
          emptyText={shown.length ? undefined : 'No fields arrive here yet. Wire this step to some data.'}
        />
      )}
    </>
  );
}

interface AskProps {
  question: Extract<PickerChoice, { ask: string }>;
  onAnswer(formula: string): void;
}

function Ask({ question, onAnswer }: AskProps): ReactNode {
  const [text, setText] = useState('');
  const [error, setError] = useState<string>();
  return (
    <form
      className={styles.padded}
      onSubmit={(event) => {
        event.preventDefault();
        // React would pass it on to a form that this popover was opened from.
        event.stopPropagation();
        const answer = question.read(text);
        if ('error' in answer) setError(answer.error);
        else onAnswer(answer.formula);
      }}
    >
      <TextField label={question.ask} value={text} onChange={setText} error={error} autoFocus />
      <Button type="submit" variant="primary">
        Use it
      </Button>
    </form>
  );
}
