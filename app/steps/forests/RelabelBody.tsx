import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton, Select, TextField } from '../../ui/index.ts';
import { Row } from '../form/rows.tsx';
import type { ViewProps } from '../view.ts';
import styles from './forests.module.css';
import { readRules, rulesFormula, type LabelRule } from './label-formulas.ts';
import { LabelPicker } from './LabelPicker.tsx';
import { formulaAt, NodeFormula } from './NodeFormula.tsx';

const ENTITY = 'ENT::';
const BLANK: LabelRule = { labels: [], to: '' };
const PREFIXES = [
  { id: 'label', label: 'to label' },
  { id: 'entity', label: 'to entity' },
];

export function RelabelBody(props: ViewProps): ReactNode {
  const read = readRules(formulaAt(props, 'expr'));
  const rules = read?.length === 0 ? [BLANK] : read;
  const change = (next: LabelRule[], merge?: string): void =>
    props.set({ expr: next.length ? rulesFormula(next) : undefined }, merge);
  return (
    <>
      {rules?.map((rule, i) => (
        <Rule
          key={i}
          rule={rule}
          number={i + 1}
          onChange={(changed, merge) => change(rules.with(i, changed), merge)}
          onRemove={rules.length > 1 ? () => change(rules.toSpliced(i, 1)) : undefined}
        />
      ))}
      <Row label={rules ? undefined : 'label'} className={styles.row}>
        {rules && (
          <Button
            variant="quiet"
            size="small"
            icon={Plus}
            className={styles.atStart}
            onPress={() => change([...rules, BLANK])}
          >
            Another change
          </Button>
        )}
        <NodeFormula
          {...props}
          name="expr"
          label="New labels"
          example={'if(label = "CD", "ENT::number", null)'}
          isPicked={Boolean(rules)}
        />
      </Row>
    </>
  );
}

interface RuleProps {
  rule: LabelRule;
  number: number;
  onChange(rule: LabelRule, merge?: string): void;
  onRemove?(): void;
}

function Rule({ rule: { labels, to }, number, onChange, onRemove }: RuleProps): ReactNode {
  const isEntity = to.startsWith(ENTITY);
  const name = isEntity ? to.slice(ENTITY.length) : to;
  // An entity needs a name at once, or the choice of "to entity" would have nowhere to be kept.
  const target = (asEntity: boolean, text: string): string =>
    asEntity ? ENTITY + (text || labels[0]?.toLowerCase() || 'name') : text;
  return (
    <div role="group" aria-label={`Change ${number}`} className={styles.rule}>
      <Row label="change" className={styles.row}>
        <LabelPicker
          label="Labels to change"
          among={isEntity ? ['words'] : ['phrases', 'words', 'tops']}
          ticked={labels}
          onChange={(ticked, merge) => onChange({ labels: ticked, to }, merge)}
        />
        {onRemove && (
          <IconButton icon={X} size="small" label="Remove this change" className={styles.fixed} onPress={onRemove} />
        )}
      </Row>
      <Row className={styles.row}>
        <Select
          label="Label or entity"
          hideLabel
          size="small"
          className={styles.mode}
          options={PREFIXES}
          value={isEntity ? 'entity' : 'label'}
          onChange={(id) => onChange({ labels, to: target(id === 'entity', name) })}
        />
        <TextField
          label={isEntity ? "The entity's name" : 'The new label'}
          hideLabel
          size="small"
          placeholder="Type it"
          className={styles.name}
          value={name}
          onCommit={(text) => onChange({ labels, to: target(isEntity, text.trim()) })}
        />
      </Row>
    </div>
  );
}
