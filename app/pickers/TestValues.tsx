import { useState, type FormEvent, type ReactNode } from 'react';
import { counted, type Scalar } from '../../workers/core/descriptions.ts';
import type { FieldType, Handle } from '../../workers/web/protocol.ts';
import { useEngineQuery } from '../engine/query.ts';
import { Button, Checkbox, TextField } from '../ui/index.ts';
import { COMPARISONS, readValue, type FieldTest } from './conditions.ts';
import styles from './formula.module.css';
import { showScalar } from './Phrase.tsx';

interface TestValuesProps {
  test: FieldTest;
  type?: FieldType;
  handle?: Handle;
  autoFocus: boolean;
  onChange(values: Scalar[]): void;
  onDone(): void;
}

const PLACEHOLDERS: Partial<Record<FieldType, string>> = {
  date: '2024-01-31',
  number: 'A number',
  text: 'Text; capitals matter',
};

/** The field's values in the data, for comparisons that take particular values. */
function useOffered(
  { term, comparison }: FieldTest,
  handle: Handle | undefined,
  search: string,
): { values: Scalar[]; more: number } {
  const isOffered = handle !== undefined && !term.part && !COMPARISONS[comparison].sign;
  const { data } = useEngineQuery(
    (engine) => (isOffered ? engine.pickers.values(handle, term.path, search) : undefined),
    [isOffered, handle, JSON.stringify(term.path), search],
  );
  return data ?? { values: [], more: 0 };
}

/** The value, or the values, that a field is compared with: typed, or picked from the commonest in the data. */
export function TestValues({ test, type, handle, autoFocus, onChange, onDone }: TestValuesProps): ReactNode {
  const { values } = test;
  const { takes } = COMPARISONS[test.comparison];
  const [text, setText] = useState(takes === 'one' && values.length ? String(values[0]) : '');
  const [search, setSearch] = useState('');
  const { values: matching, more } = useOffered(test, handle, search);
  if (takes === 'none') return null;

  const typed = text === '' ? undefined : readValue(text, type);
  const enter = (next: string): void => {
    setText(next);
    const read = next === '' ? undefined : readValue(next, type);
    if (takes === 'one') onChange(read && 'value' in read ? [read.value] : []);
  };
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (typed && 'error' in typed) return;
    if (takes === 'one' || !typed) return onDone();
    onChange([...new Set([...values, typed.value])]);
    setText('');
    setSearch('');
  };
  return (
    <form onSubmit={submit} className={styles.test}>
      <TextField
        label="Value"
        hideLabel
        value={text}
        onChange={(next) => (setSearch(next), enter(next))}
        autoFocus={autoFocus}
        placeholder={takes === 'many' ? 'Type a value and press Enter' : PLACEHOLDERS[type ?? 'mixed']}
        error={typed && 'error' in typed ? typed.error : undefined}
      />
      {takes === 'many' ? (
        <div className={styles.ticks}>
          {[...new Set([...matching, ...values])].map((value) => (
            <Checkbox
              key={`${typeof value} ${value}`}
              isSelected={values.includes(value)}
              onChange={(isOn) => onChange(isOn ? [...values, value] : values.filter((kept) => kept !== value))}
            >
              {showScalar(value)}
            </Checkbox>
          ))}
        </div>
      ) : (
        matching.length > 0 && (
          <div role="group" aria-label="Common values" className={styles.suggestions}>
            {matching.map((value) => (
              <Button
                key={`${typeof value} ${value}`}
                size="small"
                onPress={() => (setText(String(value)), onChange([value]))}
              >
                <span>{showScalar(value)}</span>
              </Button>
            ))}
          </div>
        )
      )}
      {more > 0 && <small className={styles.more}>{counted(more, 'other value')}. Type to find them.</small>}
    </form>
  );
}
