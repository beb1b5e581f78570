import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { isRecord } from '../../../workers/core/descriptions.ts';
import { useSummary } from '../../engine/run-state.ts';
import { findNamed, replaceNode, type Config } from '../../graph/index.ts';
import { termChoices } from '../../pickers/choices.ts';
import { ChoiceSteps } from '../../pickers/ChoiceSteps.tsx';
import { FormulaField } from '../../pickers/FormulaField.tsx';
import { readTerm, tryParse, typeOfTerm } from '../../pickers/terms.ts';
import { editGraph, currentGraph, useProject } from '../../project/store.ts';
import { Button, Checkbox, FieldChip, IconButton, Picker, Popover, TypeBadge } from '../../ui/index.ts';
import { KeyRow } from '../form/KeyRow.tsx';
import { Row } from '../form/rows.tsx';
import type { ViewProps } from '../view.ts';
import { keysOfGroup, setKeys } from './grouping.ts';
import { firstFields } from './record-fields.ts';
import styles from './values.module.css';

/** A low-emphasis button that picks one more field. */
export function AddKey({
  label,
  arriving,
  onPick,
}: Pick<ViewProps, 'arriving'> & { label: string; onPick(formula: string): void }): ReactNode {
  const trigger = (
    <Button variant="quiet" size="small" icon={Plus} className={styles.more}>
      {label}
    </Button>
  );
  return (
    <Popover trigger={trigger} label={label} className={styles.sheet}>
      {(close) => (
        <ChoiceSteps label={label} choices={termChoices(arriving ?? { fields: [] })} onPick={onPick} onDone={close} />
      )}
    </Popover>
  );
}

export function removal(remove: () => void) {
  return function Remove(close: () => void): ReactNode {
    return <IconButton size="small" icon={Trash2} label="Remove this key" onPress={() => (close(), remove())} />;
  };
}

export function GroupByBody({ node, arriving }: ViewProps): ReactNode {
  const keys = keysOfGroup(node.config);
  const change = (next: string[], merge?: string): void =>
    editGraph((graph) => setKeys(graph, node.id, next), { merge });
  const add = keys.length > 0 && <AddKey label="and by" arriving={arriving} onPick={(key) => change([...keys, key])} />;
  return (
    <>
      {(keys.length ? keys : [undefined]).map((key, index) => (
        <Row key={index} label={index ? 'and' : 'key'}>
          <FormulaField
            label={index ? `key ${index + 1}` : 'key'}
            value={key}
            at={keys.length > 1 ? undefined : ['key']}
            placeholder="Choose a field…"
            onChange={(formula, merge) => formula !== undefined && change(keys.toSpliced(index, 1, formula), merge)}
            actions={keys.length > 1 ? removal(() => change(keys.toSpliced(index, 1))) : undefined}
          />
        </Row>
      ))}
      <Row label={add} port="each" portLabel="each group" className={styles.portRow}>
        {node.config.as === 'object' ? 'each column' : 'each group'}
      </Row>
      {node.config.keysFrom !== undefined && (
        <Row port="keysFrom" portLabel="which columns" className={styles.portRow}>
          which columns, from all rows
        </Row>
      )}
    </>
  );
}

export interface SortKeyConfig {
  expr: string;
  desc?: boolean;
  natural?: boolean;
}

export const newSortKey = (expr: string): SortKeyConfig => ({ expr, natural: true });

export function sortKeysOf(config: Config, name = 'by'): SortKeyConfig[] {
  const keys = config[name];
  return Array.isArray(keys) ? (keys.filter(isRecord) as unknown as SortKeyConfig[]) : [];
}

const DIRECTIONS: Record<string, [string, string] | undefined> = {
  number: ['1→9', '9→1'],
  date: ['old→new', 'new→old'],
};

export function SortBody(props: ViewProps): ReactNode {
  return <SortKeys {...props} name="by" label="by" />;
}

/** With no keys, a Sort goes by the items themselves, and a Window leaves the rows as they come. */
export function SortKeys({ node, arriving, set, name, label }: ViewProps & { name: string; label: string }): ReactNode {
  const given = sortKeysOf(node.config, name);
  const isSort = node.type === 'sort';
  const keys = given.length || !isSort ? given : [{ expr: '$' }];
  const remove = (index: number): void => set({ [name]: keys.length > 1 ? keys.toSpliced(index, 1) : undefined });
  const row = ({ expr, desc, natural }: SortKeyConfig, index: number): ReactNode => {
    const put = (change: Partial<SortKeyConfig>, merge?: string): void => {
      const entries = Object.entries({ ...keys[index], ...change }).filter(([, value]) => value !== false);
      set({ [name]: keys.map((key, at) => (at === index ? Object.fromEntries(entries) : key)) }, merge);
    };
    const term = readTerm(tryParse(expr));
    const ownWords = DIRECTIONS[(term && arriving && typeOfTerm(term, arriving)) ?? ''];
    const words = ownWords ?? ['A→Z', 'Z→A'];
    const actions = (close: () => void): ReactNode => (
      <span className={styles.keyActions}>
        {!ownWords && (
          <span title="Ignores capitals and accents, and puts Item 2 before Item 10">
            <Checkbox isSelected={Boolean(natural)} onChange={(isOn) => put({ natural: isOn })}>
              Natural order
            </Checkbox>
          </span>
        )}
        {(keys.length > 1 || !isSort) && removal(() => remove(index))(close)}
      </span>
    );
    return (
      <Row key={index} label={index ? 'then' : label}>
        <FormulaField
          label={index ? 'then by' : label}
          value={expr}
          at={[name, index]}
          onChange={(formula, merge) =>
            formula !== undefined && put(given.length ? { expr: formula } : newSortKey(formula), merge)
          }
          actions={actions}
        />
        <Button
          size="small"
          aria-label={`${words[Number(Boolean(desc))]}: reverse the order`}
          className={styles.direction}
          onPress={() => put({ desc: !desc })}
        >
          {words[Number(Boolean(desc))]}
        </Button>
      </Row>
    );
  };
  return (
    <>
      {keys.map(row)}
      <Row
        label={
          <AddKey
            label={keys.length ? 'then by' : label}
            arriving={arriving}
            onPick={(expr) => set({ [name]: [...given, newSortKey(expr)] })}
          />
        }
        className={styles.portRow}
      >
        {!keys.length && 'as the rows come'}
      </Row>
    </>
  );
}

export function MapBody({ node, arriving }: ViewProps): ReactNode {
  const hasSteps = node.config.steps !== undefined;
  const replace = (json: Config, merge?: string): void =>
    editGraph((graph) => replaceNode(graph, node.id, json), { merge });
  const toRecord = (): void => {
    const fields = firstFields({ graph: currentGraph(), arriving }, true);
    replace({ steps: [{ op: 'dict', fields }] });
  };
  const trigger = hasSteps && (
    <Button variant="quiet" size="small" aria-label="each item: steps" className={styles.plain}>
      steps
    </Button>
  );
  return (
    <Row label="each item" port={hasSteps ? 'steps' : undefined} portLabel="each item">
      <FormulaField
        label="each item"
        value={node.config.expr as string | undefined}
        at={['expr']}
        trigger={trigger || undefined}
        extra={hasSteps ? [] : [{ label: 'A Record of several fields', section: 'Nest', run: toRecord }]}
        onChange={(expr, merge) => expr !== undefined && replace({ expr }, merge)}
      />
    </Row>
  );
}

export function FilterBody(props: ViewProps): ReactNode {
  return <KeyRow {...props} name="expr" label="keep" mode="condition" placeholder="Set a condition…" />;
}

export function ApplyBody(props: ViewProps): ReactNode {
  return (
    <KeyRow {...props} name="expr" label="give" mode={props.arriving?.shape === 'record' ? 'value' : 'aggregate'} />
  );
}

export function DistinctBody(props: ViewProps): ReactNode {
  return <KeyRow {...props} name="key" label="same" placeholder="whole row" />;
}

export function UnnestBody(props: ViewProps): ReactNode {
  return <HolderRow {...props} holds="list" />;
}

export function SpreadBody(props: ViewProps): ReactNode {
  return <HolderRow {...props} holds="record" />;
}

function HolderRow({ node, arriving, set, holds }: ViewProps & { holds: 'list' | 'record' }): ReactNode {
  const value = node.config.field as string | undefined;
  const options = (arriving?.fields ?? [])
    .filter(({ type }) => type === holds || type === 'mixed')
    .map(({ name, type }) => ({ id: name, label: name, icon: <TypeBadge type={type} /> }));
  return (
    <Row label={holds}>
      <Picker
        label={holds}
        options={options}
        value={value}
        emptyText={`No field here holds a ${holds}.`}
        onChange={(field) => set({ field })}
      >
        {value === undefined ? undefined : <FieldChip>{value}</FieldChip>}
      </Picker>
    </Row>
  );
}

export function LookupBody(props: ViewProps): ReactNode {
  const { from } = props.node.config;
  const other = useSummary(useProject(({ graph }) => findNamed(graph, from)?.id));
  return (
    <>
      <KeyRow {...props} name="from" />
      <KeyRow {...props} name="on" fields={other?.fields ?? []} />
      <KeyRow {...props} name="key" />
      <KeyRow {...props} name="as" />
    </>
  );
}
