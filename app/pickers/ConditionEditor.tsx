import { Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { printFormula } from '../../workers/core/descriptions.ts';
import type { FieldType } from '../../workers/web/protocol.ts';
import { Button, ChoiceButton, IconButton, Popover, Select } from '../ui/index.ts';
import { termChoices } from './choices.ts';
import { ChoiceSteps } from './ChoiceSteps.tsx';
import {
  COMPARISONS,
  comparisonsFor,
  conditionFormula,
  readTested,
  testedExpression,
  type Condition,
  type FieldTest,
  type Tested,
} from './conditions.ts';
import styles from './formula.module.css';
import { Phrase, phraseText } from './Phrase.tsx';
import { typeOfRecipe } from './recipes.ts';
import { usePickerScope } from './scope.ts';
import { tryParse, typeOfTerm, type Items } from './terms.ts';
import { TestValues } from './TestValues.tsx';
import { DoneButton, Finishing, Unfinished } from './Unfinished.tsx';

const JOINS = [
  { id: 'and', label: 'and' },
  { id: 'or', label: 'or' },
] as const;

const testedFormula = (term: Tested): string => printFormula(testedExpression(term));

function typeOfTested(term: Tested, items: Items): FieldType | undefined {
  if (!term.figure) return typeOfTerm(term, items);
  return typeOfRecipe({ start: { formula: testedFormula(term) }, changes: [] }, items);
}

function newTest(term: Tested, items: Items): FieldTest {
  const type = typeOfTested(term, items);
  const isRange = type === 'date' || (type === 'number' && !term.part);
  return { term, comparison: isRange ? 'above' : comparisonsFor(type)[0], values: [] };
}

interface FieldListProps {
  current?: Tested;
  onPick(test: FieldTest): void;
  onDone(): void;
}

function FieldList({ current, onPick, onDone }: FieldListProps): ReactNode {
  const { items, figures } = usePickerScope();
  return (
    <ChoiceSteps
      label="Field"
      choices={figures ?? termChoices(items)}
      value={current && testedFormula(current)}
      onPick={(formula) => onPick(newTest(readTested(tryParse(formula)) as Tested, items))}
      onDone={onDone}
    />
  );
}

interface TestsProps {
  condition: Condition;
  onChange(condition: Condition): void;
  /** Beside the button that adds a test. */
  children?: ReactNode;
}

/** Tests of a field, a comparison and a value. */
export function Tests({ condition, onChange, children }: TestsProps): ReactNode {
  const { items } = usePickerScope();
  // Rows hold the text being typed, so they are remounted when they show other tests.
  const [edition, setEdition] = useState(0);
  const { join, tests } = condition;
  const change = (patch: Partial<Condition>): void => onChange({ ...condition, ...patch });
  const adder = (
    <Button variant={tests.length ? 'quiet' : undefined} size="small" icon={Plus}>
      {tests.length ? 'Another condition' : 'Set a condition'}
    </Button>
  );

  const row = (test: FieldTest, index: number): ReactNode => {
    const type = typeOfTested(test.term, items);
    const formula = testedFormula(test.term);
    const replace = (next: FieldTest): void => change({ tests: tests.with(index, next) });
    const retarget = (fresh: FieldTest): void =>
      replace(typeOfTested(fresh.term, items) === type ? { ...test, term: fresh.term } : fresh);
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
            {(close) => <FieldList current={test.term} onPick={retarget} onDone={close} />}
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
          autoFocus={index === tests.length - 1 && (!test.values.length || Boolean(children))}
          onChange={(values) => replace({ ...test, values })}
        />
      </div>
    );
  };
  return (
    <>
      {tests.map(row)}
      <div className={styles.line}>
        <Popover trigger={adder} label="Field" className={styles.sheet}>
          {(close) => <FieldList onPick={(test) => change({ tests: [...tests, test] })} onDone={close} />}
        </Popover>
        {!tests.length && <Unfinished>Choose the field to test.</Unfinished>}
        {children}
      </div>
    </>
  );
}

interface ConditionEditorProps {
  initial?: Condition;
  onChange(formula: string | undefined): void;
  onDone(): void;
}

/** A condition that takes effect whenever all its tests are complete. */
export function ConditionEditor({ initial, onChange, onDone }: ConditionEditorProps): ReactNode {
  const [condition, setCondition] = useState<Condition>(initial ?? { join: 'and', tests: [] });
  const change = (next: Condition): void => {
    const formula = conditionFormula(next);
    setCondition(next);
    if (formula !== undefined || !next.tests.length) onChange(formula);
  };
  if (!condition.tests.length) {
    return <FieldList onPick={(test) => change({ ...condition, tests: [test] })} onDone={() => {}} />;
  }
  return (
    <Finishing onDone={onDone}>
      <Tests condition={condition} onChange={change}>
        <DoneButton />
      </Tests>
    </Finishing>
  );
}
