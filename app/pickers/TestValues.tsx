import { useState, type FormEvent, type ReactNode } from 'react';
import { counted, type Scalar } from '../../workers/core/descriptions.ts';
import type { FieldType } from '../../workers/web/protocol.ts';
import { useEngineQuery } from '../engine/query.ts';
import { Checkbox, TextField } from '../ui/index.ts';
import { COMPARISONS, type FieldTest } from './conditions.ts';
import styles from './formula.module.css';
import { OperandField } from './OperandField.tsx';
import { isConstant, operandFormula, type Operand } from './operands.ts';
import { phraseText } from './Phrase.tsx';
import { usePickerScope } from './scope.ts';
import { readValue } from './typed-values.ts';
import { Unfinished, useFinishing } from './Unfinished.tsx';
import { showScalar } from './words.ts';

interface TestValuesProps {
  test: FieldTest;
  type?: FieldType;
  autoFocus: boolean;
  onChange(values: Operand[]): void;
}

/** The field's values in the data, for comparisons that take particular values. */
function useOffered({ term, comparison }: FieldTest, search: string): { values: Scalar[]; more: number } {
  const { handle } = usePickerScope();
  const isOffered = handle !== undefined && !term.part && !term.figure && !COMPARISONS[comparison].dateLabel;
  const { data } = useEngineQuery(
    (engine) => (isOffered ? engine.pickers.values(handle, term.path, search) : undefined),
    [isOffered, handle, JSON.stringify(term.path), search],
  );
  return data ?? { values: [], more: 0 };
}

/** The value, or the values, that a field is compared with: typed, or picked from the commonest in the data. */
export function TestValues(props: TestValuesProps): ReactNode {
  const { test, type = 'mixed', autoFocus, onChange } = props;
  const { takes } = COMPARISONS[test.comparison];
  const [search, setSearch] = useState('');
  const { values: matching, more } = useOffered(test, search);
  if (takes === 'none') return null;
  const isText = type === 'text' && test.comparison !== 'mentions';
  return (
    <>
      {takes === 'many' ? (
        <TickedValues {...props} matching={matching} text={search} onType={setSearch} />
      ) : (
        <OperandField
          slot={{ label: 'Value', type: type === 'list' ? 'mixed' : type, takes: 'any' }}
          value={test.values[0]}
          onChange={(value) => onChange(value === undefined ? [] : [value])}
          onType={setSearch}
          suggestions={matching.map((value) => ({ value, label: showScalar(value) }))}
          autoFocus={autoFocus}
          placeholder={isText ? 'Text; capitals matter' : undefined}
        />
      )}
      {more > 0 && <small className={styles.more}>{counted(more, 'other value')}. Type to find them.</small>}
    </>
  );
}

type TickedValuesProps = TestValuesProps & { matching: Scalar[]; text: string; onType(text: string): void };

function TickedValues({
  test: { values },
  type,
  autoFocus,
  onChange,
  matching,
  text,
  onType,
}: TickedValuesProps): ReactNode {
  const { params = [] } = usePickerScope().items;
  const { finish } = useFinishing();
  // Text after which something was ticked was only a search.
  const [searched, setSearched] = useState('');
  const typed = text === '' ? undefined : readValue(text, type);
  const ticked = new Set(values.map(operandFormula));
  const tick = (value: Operand, isOn: boolean): void => {
    const others = values.filter((kept) => operandFormula(kept) !== operandFormula(value));
    onChange(isOn ? [...others, value] : others);
  };
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (!typed) return finish();
    if ('error' in typed) return;
    tick(typed.value, true);
    onType('');
  };
  const suited = params.filter((param) => param.type === type).map(({ name }) => ({ param: name }));
  const offered = new Map([...matching, ...suited, ...values].map((value) => [operandFormula(value), value]));
  const isPending = text !== '' && text !== searched;
  return (
    <form onSubmit={submit} className={styles.test}>
      <TextField
        label="Value"
        hideLabel
        value={text}
        onChange={onType}
        autoFocus={autoFocus}
        placeholder="Type a value and press Enter"
        error={typed && 'error' in typed ? typed.error : undefined}
      />
      {(isPending || !values.length) && (
        <Unfinished>
          {isPending ? `Press Enter to add “${text}”, or clear the box.` : 'Tick or type a value.'}
        </Unfinished>
      )}
      <div className={styles.ticks}>
        {[...offered].map(([formula, value]) => (
          <Checkbox
            key={formula}
            isSelected={ticked.has(formula)}
            onChange={(isOn) => (setSearched(text), tick(value, isOn))}
          >
            {isConstant(value) ? showScalar(value) : phraseText(formula)}
          </Checkbox>
        ))}
      </div>
    </form>
  );
}
