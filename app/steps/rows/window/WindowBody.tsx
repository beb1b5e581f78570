import { Plus, SquareFunction, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Field } from '../../../../workers/web/protocol.ts';
import type { Config } from '../../../graph/index.ts';
import { fieldsOf } from '../../../graph/value-codecs.ts';
import type { ChoiceResult, PickerChoice } from '../../../pickers/choices.ts';
import { ChoiceSteps } from '../../../pickers/ChoiceSteps.tsx';
import { FormulaField } from '../../../pickers/FormulaField.tsx';
import { phraseText } from '../../../pickers/Phrase.tsx';
import { reachableFields, showFieldPath } from '../../../pickers/terms.ts';
import { editGraph } from '../../../project/store.ts';
import { Button, ChoiceButton, IconButton, Popover } from '../../../ui/index.ts';
import { Row } from '../../form/rows.tsx';
import type { ViewProps } from '../../view.ts';
import { AddKey, removal, SortKeys, sortKeysOf } from '../bodies.tsx';
import { namesOf } from '../column-names.ts';
import { FieldName } from '../FieldName.tsx';
import styles from '../values.module.css';
import {
  CALCULATION_NAMES,
  CALCULATIONS,
  calculationFormula,
  readCalculation,
  type Calculation,
  type CalculationName,
} from './calculations.ts';
import { groupFormula, groupKeysOf, withFormula, withRank } from './edits.ts';

export function WindowBody(props: ViewProps): ReactNode {
  const { node, arriving, set } = props;
  const [keys, fields] = [groupKeysOf(node.config), fieldsOf(node.config)];
  const setKeys = (next: string[], merge?: string): void => set({ by: groupFormula(next) }, merge);
  const add = (
    <Button variant="quiet" size="small" icon={Plus} className={styles.add}>
      rank, running total, previous…
    </Button>
  );
  return (
    <>
      {fields.map((_, index) => (
        <ColumnRow key={index} {...props} index={index} />
      ))}
      <CalculationPicker {...props} index={fields.length} label="New column" trigger={add} />
      {keys.map((key, index) => (
        <Row key={index} label={index ? 'and' : 'within each'}>
          <FormulaField
            label={index ? `group ${index + 1}` : 'within each'}
            value={key}
            at={['by']}
            onChange={(formula, merge) => formula !== undefined && setKeys(keys.with(index, formula), merge)}
            actions={removal(() => setKeys(keys.toSpliced(index, 1)))}
          />
        </Row>
      ))}
      <Row
        label={
          <AddKey
            label={keys.length ? 'and each' : 'within each'}
            arriving={arriving}
            onPick={(key) => setKeys([...keys, key])}
          />
        }
        className={styles.portRow}
      >
        {!keys.length && 'over all rows'}
      </Row>
      <SortKeys {...props} name="order" label="in order of" />
    </>
  );
}

const isRank = (is: CalculationName): boolean => is === 'rank' || is === 'denseRank';

type ColumnProps = ViewProps & { index: number };

/** A column can read those above it. */
function readable({ node, arriving, leaving, index }: ColumnProps): Field[] {
  const above = fieldsOf(node.config).slice(0, index);
  const added = (leaving?.fields ?? []).filter((field) => above.some(({ name }) => name === field.name));
  return [...(arriving?.fields ?? []).filter((field) => !namesOf(added).includes(field.name)), ...added];
}

function wordsFor({ is, path, count }: Calculation, config: Config): string {
  const order = sortKeysOf(config, 'order').map(({ expr }) => phraseText(expr));
  if (isRank(is) && order.length) return `${CALCULATIONS[is].label} by ${order.join(', ')}`;
  return [CALCULATIONS[is].label, path && showFieldPath(path), count !== undefined && `over ${count}`]
    .filter(Boolean)
    .join(' ');
}

function ColumnRow(props: ColumnProps): ReactNode {
  const { node, index, set } = props;
  const fields = fieldsOf(node.config);
  const { name, expr } = fields[index];
  const calculation = readCalculation(expr);
  const words = calculation ? wordsFor(calculation, node.config) : (expr ?? 'set in the spec');
  const label = <FieldName nodeId={node.id} index={index} name={name} label={`Name of column ${index + 1}`} />;
  const trigger = (
    <ChoiceButton aria-label={`${name}: ${words}`}>
      <span title={words}>{words}</span>
    </ChoiceButton>
  );
  return (
    <Row label={label} className={styles.field}>
      <CalculationPicker
        {...props}
        label={name}
        trigger={trigger}
        onRemove={() => set({ fields: fields.toSpliced(index, 1) })}
      />
    </Row>
  );
}

function calculationChoices(props: ColumnProps): PickerChoice[] {
  const { node, arriving, index } = props;
  const columns = reachableFields(readable(props)).filter(({ type, isMany }) => !isMany && type !== 'record');
  const perColumn = (is: CalculationName, outcome: (path: string[]) => ChoiceResult): PickerChoice[] =>
    columns
      .filter(({ type }) => CALCULATIONS[is].takes !== 'numbers' || type === 'number' || type === 'mixed')
      .map(({ path, type }) => ({ label: showFieldPath(path), type, ...outcome(path) }));

  function ranks(is: CalculationName): PickerChoice[] {
    const rank = (path: string[], desc: boolean) => (): void =>
      editGraph((graph) => withRank(graph, node.id, index, { is, path, desc }, namesOf(arriving?.fields)));
    const directions = (path: string[]): PickerChoice[] => [
      { label: 'Highest first', run: rank(path, true) },
      { label: 'Lowest first', run: rank(path, false) },
    ];
    const asSet = node.config.order ? [{ label: 'In this step’s order', formula: calculationFormula({ is }) }] : [];
    return [...asSet, ...perColumn(is, (path) => ({ next: () => directions(path) }))];
  }

  return CALCULATION_NAMES.map((is): PickerChoice => {
    const { label, takes, asks } = CALCULATIONS[is];
    if (isRank(is)) return { label: `${label} by`, next: () => ranks(is) };
    if (!takes) return { label, formula: calculationFormula({ is }) };
    const outcome = (path: string[]): ChoiceResult =>
      asks === undefined
        ? { formula: calculationFormula({ is, path }) }
        : {
            ask: asks,
            read: (text) =>
              /^[1-9]\d{0,8}$/.test(text.trim())
                ? { formula: calculationFormula({ is, path, count: Number(text) }) }
                : { error: 'Type a whole number from 1.' },
          };
    return { label, next: () => perColumn(is, outcome) };
  });
}

function CalculationPicker(props: ColumnProps & { label: string; trigger: ReactNode; onRemove?(): void }): ReactNode {
  const { node, arriving, set, index, label, trigger, onRemove } = props;
  const fields = fieldsOf(node.config);
  const value = fields.at(index)?.expr;
  const put = (expr: string, merge?: string): void =>
    set({ fields: withFormula(fields, index, expr, namesOf(arriving?.fields)) }, merge);
  const write = (
    <Button variant="quiet" size="small" icon={SquareFunction}>
      Write a formula
    </Button>
  );
  return (
    <Popover trigger={trigger} label={label} className={styles.sheet}>
      {(close) => (
        <>
          <ChoiceSteps label={label} choices={calculationChoices(props)} value={value} onPick={put} onDone={close} />
          {onRemove && (
            <div className={styles.foot}>
              <FormulaField
                label={`Formula of ${label}`}
                value={value}
                fields={readable(props)}
                at={['fields', index]}
                trigger={write}
                onChange={(expr, merge) => expr !== undefined && put(expr, merge)}
              />
              <IconButton size="small" icon={Trash2} label="Remove this column" onPress={() => (close(), onRemove())} />
            </div>
          )}
        </>
      )}
    </Popover>
  );
}
