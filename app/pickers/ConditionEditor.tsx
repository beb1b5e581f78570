import { Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Handle } from '../../workers/web/protocol.ts';
import { Button, ChoiceButton, IconButton, Popover, Select } from '../ui/index.ts';
import { termChoices } from './choices.ts';
import { ChoiceSteps } from './ChoiceSteps.tsx';
import { COMPARISONS, comparisonsFor, conditionFormula, type Condition, type FieldTest } from './conditions.ts';
import styles from './formula.module.css';
import { Phrase, phraseText } from './Phrase.tsx';
import { readTerm, termFormula, tryParse, typeOfTerm, type Items, type Term } from './terms.ts';
import { TestValues } from './TestValues.tsx';

interface ConditionEditorProps {
  initial?: Condition;
  items: Items;
  /** The data, for offering its commonest values. */
  handle?: Handle;
  onChange(formula: string | undefined): void;
  onDone(): void;
}

const JOINS = [
  { id: 'and', label: 'and' },
  { id: 'or', label: 'or' },
] as const;

function newTest(term: Term, items: Items): FieldTest {
  const type = typeOfTerm(term, items);
  const isRange = type === 'date' || (type === 'number' && !term.part);
  return { term, comparison: isRange ? 'above' : comparisonsFor(type)[0], values: [] };
}

/** Tests of a field, a comparison and a value. Those that are complete take effect at once. */
export function ConditionEditor({ initial, items, handle, onChange, onDone }: ConditionEditorProps): ReactNode {
  const [condition, setCondition] = useState<Condition>(initial ?? { join: 'and', tests: [] });
  const [isAdding, setIsAdding] = useState(false);
  // Rows hold the text being typed, so they are remounted when they show other tests.
  const [edition, setEdition] = useState(0);
  const { join, tests } = condition;
  const change = (patch: Partial<Condition>): void => {
    const next = { ...condition, ...patch };
    setCondition(next);
    if (conditionFormula(next) !== conditionFormula(condition)) onChange(conditionFormula(next));
  };
  const fieldList = (pick: (term: Term) => void, done: () => void, current?: Term): ReactNode => (
    <ChoiceSteps
      label="Field"
      choices={termChoices(items)}
      value={current && termFormula(current)}
      onPick={(formula) => pick(readTerm(tryParse(formula)) as Term)}
      onDone={done}
    />
  );
  if (isAdding || !tests.length) {
    return fieldList(
      (term) => change({ tests: [...tests, newTest(term, items)] }),
      () => setIsAdding(false),
    );
  }

  const row = (test: FieldTest, index: number): ReactNode => {
    const type = typeOfTerm(test.term, items);
    const formula = termFormula(test.term);
    const replace = (next: FieldTest): void => change({ tests: tests.with(index, next) });
    const retarget = (term: Term): void =>
      replace(typeOfTerm(term, items) === type ? { ...test, term } : newTest(term, items));
    const options = [...new Set([...comparisonsFor(type), test.comparison])].map((id) => {
      return { id, label: (type === 'date' && COMPARISONS[id].dateLabel) || COMPARISONS[id].label };
    });
    const trigger = (
      <ChoiceButton size="normal" aria-label={`Field: ${phraseText(formula)}`}>
        <Phrase formula={formula} />
      </ChoiceButton>
    );
    return (
      <div key={`${edition} ${index}`} role="group" aria-label={`Condition ${index + 1}`} className={styles.test}>
        <div className={styles.line}>
          {index > 0 && (
            <Select label="Join" hideLabel options={JOINS} value={join} onChange={(id) => change({ join: id })} />
          )}
          <Popover trigger={trigger} label="Field" className={styles.sheet}>
            {(close) => fieldList(retarget, close, test.term)}
          </Popover>
          <Select
            label="Comparison"
            hideLabel
            options={options}
            value={test.comparison}
            onChange={(comparison) => {
              const most = { none: 0, one: 1, many: undefined }[COMPARISONS[comparison].takes];
              replace({ ...test, comparison, values: test.values.slice(0, most) });
            }}
          />
          <IconButton
            icon={X}
            size="small"
            label="Remove this condition"
            className={styles.atEnd}
            onPress={() => {
              setEdition(edition + 1);
              change({ tests: tests.toSpliced(index, 1) });
            }}
          />
        </div>
        <TestValues
          key={`${type} ${COMPARISONS[test.comparison].takes}`}
          test={test}
          type={type}
          handle={handle}
          autoFocus={index === tests.length - 1}
          onChange={(values) => replace({ ...test, values })}
          onDone={onDone}
        />
      </div>
    );
  };
  return (
    <div className={styles.padded}>
      {tests.map(row)}
      <div className={styles.line}>
        <Button variant="quiet" size="small" icon={Plus} onPress={() => setIsAdding(true)}>
          Another condition
        </Button>
        <Button variant="primary" size="small" className={styles.atEnd} onPress={onDone}>
          Done
        </Button>
      </div>
    </div>
  );
}
