import type { ReactNode } from 'react';
import type { Field } from '../../../../workers/web/protocol.ts';
import { useSummary } from '../../../engine/run-state.ts';
import { findNamed } from '../../../graph/index.ts';
import { FormulaField } from '../../../pickers/FormulaField.tsx';
import { useProject } from '../../../project/store.ts';
import { Checkbox, Select, type Option } from '../../../ui/index.ts';
import { KeyRow } from '../../form/KeyRow.tsx';
import { Remark, Row } from '../../form/rows.tsx';
import type { ViewProps } from '../../view.ts';
import { AddKey, removal } from '../bodies.tsx';
import { listed, namesIn } from '../column-names.ts';
import styles from '../columns.module.css';
import { ColumnTicks } from '../ColumnTicks.tsx';
import * as conditions from './conditions.ts';
import { MatchCounts } from './MatchCounts.tsx';

const keptRows = (other: string): Option[] => [
  { id: 'left', label: 'every row here', description: 'With blanks where nothing matches. A left join.' },
  { id: 'inner', label: 'only rows that match', description: 'An inner join.' },
  { id: 'full', label: 'every row of both', description: `Also the rows that only ${other} has. A full join.` },
  { id: 'anti', label: 'only rows with no match', description: `What ${other} lacks. An anti join.` },
  { id: 'semi', label: 'rows that match, unchanged', description: 'Brings no columns. A semi join.' },
];

const TAKEN_MATCHES: Option[] = [
  { id: 'all', label: 'every match', description: 'A row is repeated for each of its matches.' },
  { id: 'first', label: 'the first match', description: 'As VLOOKUP does.' },
];

export function JoinBody(props: ViewProps): ReactNode {
  const { node, arriving, set } = props;
  const { config } = node;
  const from = typeof config.from === 'string' ? config.from : undefined;
  const theirs = useSummary(useProject(({ graph }) => findNamed(graph, from)?.id))?.fields ?? [];
  if (from === undefined) return <KeyRow {...props} name="from" />;

  const on = conditions.conditionsOf(config);
  const [type, match] = [String(config.type ?? 'left'), String(config.match ?? 'all')];
  const brings = type !== 'semi' && type !== 'anti';
  const byDefault = conditions.broughtByDefault(config, theirs);
  const brought = namesIn(config.fields) ?? byDefault;
  const add = (left: string): void =>
    set(
      conditions.withCondition(config, {
        left,
        right: conditions.partnerOf(left, config, arriving?.fields ?? [], theirs),
      }),
    );
  return (
    <>
      <KeyRow {...props} name="from" />
      {on.map((_, index) => (
        <ConditionRow key={index} {...props} index={index} theirs={theirs} />
      ))}
      {!on.length && <Remark>With no condition, every row matches every row.</Remark>}
      <Row
        label={<AddKey label={on.length ? 'and' : 'condition'} arriving={arriving} onPick={add} />}
        className={styles.spread}
      >
        <span title="Ignores capitals, accents and extra spaces, and 7 equals 007">
          <Checkbox isSelected={config.loose === true} onChange={(isOn) => set({ loose: isOn || undefined })}>
            match loosely
          </Checkbox>
        </span>
      </Row>
      <Row label="keep">
        <Select
          label="keep"
          hideLabel
          size="small"
          options={keptRows(from)}
          value={type}
          onChange={(id) => set({ type: id === 'left' ? undefined : id })}
        />
      </Row>
      {brings && (
        <>
          <Row label="take">
            <Select
              label="take"
              hideLabel
              size="small"
              options={
                match === 'closest' ? [...TAKEN_MATCHES, { id: match, label: 'the closest match' }] : TAKEN_MATCHES
              }
              value={match}
              onChange={(id) => set({ match: id === 'all' ? undefined : id })}
            />
          </Row>
          <Row label="bring">
            <ColumnTicks
              label="bring"
              text={listed(brought, 2) || 'no columns'}
              fields={theirs}
              ticked={brought}
              onChange={(fields) =>
                set({ fields: JSON.stringify(fields) === JSON.stringify(byDefault) ? undefined : fields })
              }
            />
          </Row>
        </>
      )}
      <MatchCounts {...props} from={from} theirs={theirs} />
    </>
  );
}

function ConditionRow({
  node,
  arriving,
  set,
  index,
  theirs,
}: ViewProps & { index: number; theirs: Field[] }): ReactNode {
  const { config } = node;
  const on = conditions.conditionsOf(config);
  const ours = arriving?.fields ?? [];
  const side = (key: 'left' | 'right', label: string, placeholder: string): ReactNode => (
    <FormulaField
      label={`${label} ${index + 1}`}
      value={on[index][key]}
      at={['on', index, key]}
      fields={key === 'right' ? theirs : undefined}
      placeholder={placeholder}
      onChange={(formula, merge) =>
        formula !== undefined && set({ on: on.with(index, { ...on[index], [key]: formula }) }, merge)
      }
      actions={removal(() => set(conditions.withoutCondition(config, index)))}
    />
  );
  const comparison = conditions.comparisonAt(config, index);
  const sides = [side('left', 'our column', 'Ours…'), side('right', 'their column', 'Theirs…')];
  // It is their value that is the latest on or before ours.
  const [first, second] = comparison.startsWith('closest') ? sides.toReversed() : sides;
  return (
    <div className={styles.condition} data-equal={comparison === '=' || undefined}>
      {first}
      <Select
        label={`comparison ${index + 1}`}
        hideLabel
        size="small"
        options={conditions.comparisonOptions(conditions.typeOf(on[index].left, ours))}
        value={comparison}
        onChange={(id) => set(conditions.withComparison(config, index, id, theirs))}
      />
      {second}
    </div>
  );
}
