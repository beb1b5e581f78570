import { Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { FieldType } from '../../workers/web/protocol.ts';
import { useEngineQuery } from '../engine/query.ts';
import { Button, IconButton, Select } from '../ui/index.ts';
import { CHANGES, slotsOf, type Change } from './changes/changes.ts';
import type { Settings } from './changes/definition.ts';
import styles from './formula.module.css';
import { OperandField } from './OperandField.tsx';
import type { Operand } from './operands.ts';
import { usePickerScope } from './scope.ts';
import { Unfinished } from './Unfinished.tsx';
import { showScalar } from './words.ts';

interface ChangeSettingsProps {
  change: Change;
  /** Of the value that is changed. */
  type: FieldType | undefined;
  /** The column that is changed, if its values arrive as they are in the data. */
  path?: readonly string[];
  onChange(change: Change): void;
}

const MOST_SUGGESTED = 12;

/** The form of one change. It stands in a `Finishing`, inside a `PickerScopeContext`. */
export function ChangeSettings({
  change: { is, settings },
  type = 'mixed',
  path,
  onChange,
}: ChangeSettingsProps): ReactNode {
  const { slots: fixed = [], repeated, follow, fault } = CHANGES[is];
  const { handle } = usePickerScope();
  const [search, setSearch] = useState('');
  const isOfData = is === 'replaceValues' && handle !== undefined && path !== undefined;
  const { data } = useEngineQuery(
    (engine) => (isOfData ? engine.pickers.values(handle, path, search) : undefined),
    [isOfData, handle, JSON.stringify(path), search],
  );
  const inData = (data?.values ?? []).filter((value) => search || !settings.includes(value)).slice(0, MOST_SUGGESTED);
  const slots = slotsOf(is, settings.length);
  const set = (next: Settings): void => onChange({ is, settings: follow?.(next, settings) ?? next });
  const size = repeated?.slots.length ?? 1;
  const rowCount = (settings.length - fixed.length) / size;
  const firstToFill = repeated ? settings.length - size : settings.indexOf(undefined);

  const control = (index: number): ReactNode => {
    const slot = slots[index];
    const put = (setting: Operand | undefined): void => set(settings.with(index, setting));
    const { options, label } = slot;
    const isLastSought = isOfData && index === firstToFill;
    return options ? (
      <Select
        label={label}
        hideLabel
        options={options.map((option) => ({ id: String(option.value), label: option.label }))}
        value={String(settings[index])}
        onChange={(id) => put(options.find(({ value }) => String(value) === id)?.value)}
      />
    ) : (
      <OperandField
        slot={{ ...slot, type: slot.type === 'same' ? type : slot.type }}
        value={settings[index]}
        onChange={put}
        onType={isLastSought ? setSearch : undefined}
        suggestions={
          isLastSought ? inData.map((value) => ({ value, label: showScalar(value) })) : slot.suggestions?.[type]
        }
        autoFocus={index === firstToFill && settings[index] === undefined}
      />
    );
  };
  const setting = (index: number): ReactNode => (
    <div key={index} className={styles.setting}>
      <span aria-hidden>{slots[index].label}</span>
      {control(index)}
    </div>
  );
  const wrong = fault?.(settings);
  return (
    <>
      {fixed.map((_, index) => setting(index))}
      {repeated &&
        Array.from({ length: rowCount }, (_, row) => {
          const first = fixed.length + row * size;
          return (
            <div key={row} role="group" aria-label={`Row ${row + 1}`} className={styles.repeated}>
              {repeated.slots.map((_, index) => setting(first + index))}
              <IconButton
                icon={X}
                size="small"
                label="Remove this row"
                isDisabled={rowCount === 1}
                onPress={() => set(settings.toSpliced(first, size))}
              />
            </div>
          );
        })}
      {wrong && <Unfinished isWrong>{wrong}</Unfinished>}
      {repeated && (
        <div className={styles.line}>
          <Button
            variant="quiet"
            size="small"
            icon={Plus}
            onPress={() => (setSearch(''), set([...settings, ...repeated.slots.map(({ initial }) => initial)]))}
          >
            {repeated.label}
          </Button>
        </div>
      )}
    </>
  );
}
