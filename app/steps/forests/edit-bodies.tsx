import type { ReactNode } from 'react';
import type { Labels } from '../../../workers/core/descriptions.ts';
import { Select, TextField } from '../../ui/index.ts';
import { Row } from '../form/rows.tsx';
import type { ViewProps } from '../view.ts';
import styles from './forests.module.css';
import { readRules, readTicks, rulesFormula, ticksFormula } from './label-formulas.ts';
import { LabelPicker } from './LabelPicker.tsx';
import { formulaAt, NodeFormula } from './NodeFormula.tsx';

interface TestRowProps extends ViewProps {
  name: string;
  caption: string;
  label: string;
  among: (keyof Labels)[];
  example: string;
  placeholder?: string;
}

/** A test of one node: the labels to tick, or a formula. */
function TestRow({ caption, among, placeholder, ...props }: TestRowProps): ReactNode {
  const { name, label, set } = props;
  const ticks = readTicks(formulaAt(props, name));
  const isPicked = ticks !== undefined && !ticks.isExcept;
  return (
    <Row label={caption} className={styles.row}>
      {isPicked && (
        <LabelPicker
          {...{ label, among, placeholder }}
          ticked={ticks.labels}
          onChange={(labels, merge) => set({ [name]: labels.length ? ticksFormula({ labels }) : undefined }, merge)}
        />
      )}
      <NodeFormula {...props} isPicked={isPicked} />
    </Row>
  );
}

function NameRow({
  node,
  set,
  name,
  caption,
  label,
}: ViewProps & Record<'name' | 'caption' | 'label', string>): ReactNode {
  return (
    <Row label={caption} className={styles.row}>
      <TextField
        label={label}
        hideLabel
        size="small"
        className={styles.name}
        value={String(node.config[name] ?? '')}
        onCommit={(text) => set({ [name]: text.trim() || undefined })}
      />
    </Row>
  );
}

export function NoteParentBody(props: ViewProps): ReactNode {
  return <NameRow {...props} name="feature" caption="as the feature" label="The feature's name" />;
}

const KEEP_OR_REMOVE = [
  { id: 'keep', label: 'keep' },
  { id: 'remove', label: 'remove' },
];

export function FilterPhrasesBody(props: ViewProps): ReactNode {
  const ticks = readTicks(formulaAt(props, 'keep'));
  const change = (labels: string[], isExcept?: boolean, merge?: string): void =>
    props.set({ keep: labels.length || isExcept ? ticksFormula({ labels, isExcept }) : undefined }, merge);
  const mode = ticks && (
    <Select
      label="Keep or remove"
      hideLabel
      size="small"
      className={styles.mode}
      options={KEEP_OR_REMOVE}
      value={ticks.isExcept ? 'remove' : 'keep'}
      onChange={(id) => change(ticks.labels, id === 'remove')}
    />
  );
  return (
    <Row label={ticks ? undefined : 'keep'} className={styles.row}>
      {mode}
      {ticks && (
        <LabelPicker
          label="Phrases"
          among={['phrases']}
          ticked={ticks.labels}
          onChange={(labels, merge) => change(labels, ticks.isExcept, merge)}
        />
      )}
      <NodeFormula
        {...props}
        name="keep"
        label="Phrases to keep"
        example="count(children) > 1"
        isPicked={Boolean(ticks)}
      />
    </Row>
  );
}

export function MoveWordsBody(props: ViewProps): ReactNode {
  return (
    <>
      <TestRow
        {...props}
        name="where"
        caption="move"
        label="Words to move"
        among={['words']}
        example={'text in [",", "."]'}
      />
      <TestRow
        {...props}
        name="to"
        caption={formulaAt(props, 'to') === undefined ? 'under' : 'under the first'}
        label="Phrase to put them under"
        placeholder="the top node"
        among={['phrases']}
        example={'label = "S" and depth = 1'}
      />
    </>
  );
}

export function MakeGroupBody(props: ViewProps): ReactNode {
  return (
    <>
      <TestRow
        {...props}
        name="where"
        caption="from each"
        label="Phrases to make groups of"
        among={['phrases', 'tops']}
        example={'"ENT::drug" in children.label'}
      />
      <NameRow {...props} name="name" caption="named" label="The group's name" />
    </>
  );
}

const NEW_WRAPPER = 'X';

export function WrapWordsBody(props: ViewProps): ReactNode {
  const rules = readRules(formulaAt(props, 'expr'));
  const rule = rules && rules.length <= 1 ? (rules[0] ?? { labels: [], to: NEW_WRAPPER }) : undefined;
  const change = (labels: string[], to: string, merge?: string): void =>
    props.set({ expr: rulesFormula([{ labels, to }]) }, merge);
  return (
    <>
      <Row label={rule ? 'words of' : 'label'} className={styles.row}>
        {rule && (
          <LabelPicker
            label="Phrases whose words to wrap"
            among={['phrases', 'tops']}
            ticked={rule.labels}
            onChange={(labels, merge) => change(labels, rule.to, merge)}
          />
        )}
        <NodeFormula
          {...props}
          name="expr"
          label="The new node's label"
          example={'if(label = "NP", null, "UNK")'}
          isPicked={Boolean(rule)}
        />
      </Row>
      {rule && (
        <Row label="go under a new" className={styles.row}>
          <TextField
            label="The new node's label"
            hideLabel
            size="small"
            className={styles.name}
            value={rule.to}
            onCommit={(to) => change(rule.labels, to.trim())}
          />
        </Row>
      )}
    </>
  );
}
