import { useState, type ReactNode } from 'react';
import type { PivotField, PivotValue } from '../../../../workers/core/descriptions.ts';
import { phraseText } from '../../../pickers/Phrase.tsx';
import { Button, ChoiceButton, Popover, Select, TextField } from '../../../ui/index.ts';
import { isInOwnOrder, isSameFormula } from './edits.ts';
import { ownOrder } from './groupings.ts';
import styles from './pivot.module.css';

interface OrderProps {
  field: PivotField;
  values: readonly PivotValue[];
  onChange(patch: Partial<PivotField>): void;
}

const USUAL_TOPS = [3, 5, 10];

function orderWords(field: PivotField): string {
  const { desc, top } = field;
  const [rising, falling] = isInOwnOrder(field)
    ? top === undefined
      ? ['in order', 'in reverse']
      : [`first ${top}`, `last ${top}`]
    : top === undefined
      ? ['smallest first', 'largest first']
      : [`bottom ${top}`, `top ${top}`];
  return desc ? falling : rising;
}

function ordersOf({ field, values }: OrderProps): (Pick<PivotField, 'sortBy' | 'desc'> & { label: string })[] {
  const isByValue = isInOwnOrder(field) || values.some(({ expr }) => isSameFormula(expr, field.sortBy));
  const figures = [
    ...values.filter((value) => value === values.find(({ expr }) => isSameFormula(expr, value.expr))),
    ...(isByValue ? [] : [{ name: `“${phraseText(field.sortBy as string)}”`, expr: field.sortBy }]),
  ];
  const own = isInOwnOrder(field) ? field.sortBy : ownOrder(field.expr);
  return [
    { label: 'In order', sortBy: own, desc: undefined },
    { label: 'In reverse', sortBy: own, desc: true },
    ...figures.flatMap(({ name, expr }) => [
      { label: `Largest ${name} first`, sortBy: expr, desc: true },
      { label: `Smallest ${name} first`, sortBy: expr, desc: undefined },
    ]),
  ];
}

function OrderForm(props: OrderProps): ReactNode {
  const { field, values, onChange } = props;
  const [error, setError] = useState<string>();
  const orders = ordersOf(props);
  const chosen = orders.findIndex(({ sortBy, desc }) => isSameFormula(sortBy, field.sortBy) && !desc === !field.desc);
  const keep = (top: number | undefined): void => {
    setError(undefined);
    // A top 5 means the five largest, unless the user has asked for another order.
    const isUnordered = top !== undefined && field.top === undefined && isInOwnOrder(field) && !field.desc;
    onChange({ top, ...(isUnordered && { sortBy: values[0].expr, desc: true }) });
  };
  const keepTyped = (text: string): void => {
    if (/^\s*([1-9]\d{0,8})?\s*$/.test(text)) keep(Number(text) || undefined);
    else setError('Type a whole number from 1.');
  };
  return (
    <>
      <Select
        label="Order"
        options={orders.map(({ label }, index) => ({ id: String(index), label }))}
        value={String(chosen)}
        onChange={(index) => onChange({ sortBy: orders[Number(index)].sortBy, desc: orders[Number(index)].desc })}
      />
      <div role="group" aria-label="Keep" className={styles.tops}>
        {[undefined, ...USUAL_TOPS].map((top) => (
          <Button
            key={top ?? 'all'}
            size="small"
            variant={top === field.top ? 'primary' : 'plain'}
            aria-pressed={top === field.top}
            onPress={() => keep(top)}
          >
            {top ? `Top ${top}` : 'All'}
          </Button>
        ))}
        <TextField
          label="How many to keep"
          hideLabel
          size="small"
          inputMode="numeric"
          placeholder="Other"
          value={String(field.top ?? '')}
          onCommit={keepTyped}
        />
      </div>
      <p role="status" className={error ? styles.error : styles.hint}>
        {error ?? 'Totals still count every row.'}
      </p>
      <TextField label="Heading" value={field.name} onCommit={(name) => onChange({ name: name.trim() })} />
    </>
  );
}

/** The order of a field's groups, how many of them to keep, and its heading. */
export function OrderPicker(props: OrderProps): ReactNode {
  const label = `Order of ${props.field.name}`;
  const words = orderWords(props.field);
  const trigger = (
    <ChoiceButton aria-label={`${label}: ${words}`} className={styles.order}>
      {words}
    </ChoiceButton>
  );
  return (
    <Popover trigger={trigger} label={label} placement="bottom end" className={styles.orderForm}>
      <OrderForm {...props} />
    </Popover>
  );
}
