import { Plus } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { valuesOrCount, type Wells } from '../../../graph/pivot-codec.ts';
import { FormulaField } from '../../../pickers/FormulaField.tsx';
import { Phrase, phraseText } from '../../../pickers/Phrase.tsx';
import { showFieldPath } from '../../../pickers/terms.ts';
import { Button, ChoiceButton, FieldChip, TextField } from '../../../ui/index.ts';
import { addEntry, changeEntry, type Entry, type Place, type WellName } from './edits.ts';
import { groupingChoices, PERIODS, readGrouping } from './groupings.ts';
import { measureChoices, readProduct } from './measures.ts';
import { OrderPicker } from './OrderPicker.tsx';
import styles from './pivot.module.css';
import type { Edit } from './use-wells-edit.tsx';

export const WELL_TITLES: Record<WellName, string> = { rows: 'Rows', columns: 'Columns', values: 'Values' };

export interface EntryProps {
  wells: Wells;
  place: Place;
  entry: Entry;
  edit: Edit;
}

/** The words before each of its fields, for the formulas that only a Pivot's pickers write. */
function ownWords(formula: string): [words: string, field: string][] | undefined {
  const { path = [], period } = readGrouping(formula) ?? {};
  if (period) return [[`${PERIODS[period].label} of `, showFieldPath(path)]];
  return readProduct(formula)?.map((factor, index) => [index ? ' × ' : 'Sum of ', showFieldPath(factor)]);
}

export function entryText({ expr }: Entry): string {
  return ownWords(expr)?.flat().join('') ?? phraseText(expr);
}

function EntryFormula({ place, entry, edit }: EntryProps): ReactNode {
  const { well, index } = place;
  const label = `${WELL_TITLES[well]} ${index + 1}`;
  const own = ownWords(entry.expr);
  const trigger = (
    <ChoiceButton
      variant={well === 'values' ? 'plain' : 'quiet'}
      aria-label={`${label}: ${entryText(entry)}`}
      className={styles.formula}
    >
      <span title={entryText(entry)} className={styles.phrase}>
        {own?.flatMap(([words, field], at) => [words, <FieldChip key={at}>{field}</FieldChip>]) ?? (
          <Phrase formula={entry.expr} />
        )}
      </span>
    </ChoiceButton>
  );
  return (
    <FormulaField
      label={label}
      value={entry.expr}
      at={[well, index, 'expr']}
      mode={well === 'values' ? 'aggregate' : 'value'}
      trigger={trigger}
      choices={well === 'values' ? measureChoices : (items) => groupingChoices(items, entry.expr)}
      isListed={own !== undefined}
      onChange={(expr, merge) => expr !== undefined && void edit((now) => changeEntry(now, place, { expr }), merge)}
    />
  );
}

export function EntryControls(props: EntryProps): ReactNode {
  const { wells, place, entry, edit } = props;
  const change = (patch: Partial<Entry>): void => void edit((now) => changeEntry(now, place, patch));
  return place.well === 'values' ? (
    <>
      <TextField
        label={`Name of value ${place.index + 1}`}
        hideLabel
        isQuiet
        size="small"
        className={styles.name}
        value={entry.name}
        onCommit={(name) => change({ name: name.trim() })}
      />
      <EntryFormula {...props} />
    </>
  ) : (
    <>
      <EntryFormula {...props} />
      <OrderPicker field={entry} values={valuesOrCount(wells.values)} onChange={change} />
    </>
  );
}

export function AddEntry({ well, count, edit }: { well: WellName; count: number; edit: Edit }): ReactNode {
  // A picker that stays open, as that of bands does, goes on changing the entry that it added.
  const added = useRef<{ sitting: string; place: Place }>(undefined);
  const add = (expr: string | undefined, sitting?: string): void => {
    if (expr === undefined) return;
    const place =
      sitting !== undefined && added.current?.sitting === sitting ? added.current.place : { well, index: count };
    added.current = sitting === undefined ? undefined : { sitting, place };
    void edit(
      (now) => (place.index < now[well].length ? changeEntry(now, place, { expr }) : addEntry(now, place, expr)),
      sitting,
    );
  };
  const label = `Add to ${WELL_TITLES[well]}`;
  const trigger = (
    <Button variant="quiet" size="small" icon={Plus} aria-label={label} className={styles.add}>
      {well === 'values' ? 'value, or drop a field here' : 'field, or drop one here'}
    </Button>
  );
  return (
    <FormulaField
      label={label}
      value={undefined}
      mode={well === 'values' ? 'aggregate' : 'value'}
      trigger={trigger}
      choices={well === 'values' ? measureChoices : groupingChoices}
      onChange={add}
    />
  );
}
