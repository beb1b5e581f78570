import { ArrowDown, ArrowUp, Plus, Trash2 } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { showValue, type Value } from '../../../workers/core/descriptions.ts';
import type { Field } from '../../../workers/web/protocol.ts';
import { childrenAt, type Config } from '../../graph/index.ts';
import { fieldsOf, type FieldConfig } from '../../graph/value-codecs.ts';
import { termChoices, type PickerChoice } from '../../pickers/choices.ts';
import { FormulaField, type FormulaFieldProps } from '../../pickers/FormulaField.tsx';
import { phraseText } from '../../pickers/Phrase.tsx';
import { termFormula } from '../../pickers/terms.ts';
import { editGraph, currentGraph, useProject } from '../../project/store.ts';
import { Button, IconButton } from '../../ui/index.ts';
import { FieldName } from './FieldName.tsx';
import { Row } from '../form/rows.tsx';
import type { ViewProps } from '../view.ts';
import { innerGroups, moveField, ownKeys, pivot, putField, removeField, type Content } from './record-fields.ts';
import styles from './values.module.css';

const isOfList = ({ node, arriving }: ViewProps): boolean =>
  node.type === 'dict' && (arriving?.shape ?? 'list') === 'list';

/** In Add fields, a field can read those above it. */
function readable({ node, arriving, leaving }: ViewProps, index: number): Field[] | undefined {
  if (node.type === 'dict' || !arriving) return undefined;
  const above = fieldsOf(node.config).slice(0, index);
  const added = (leaving?.fields ?? []).filter((field) => above.some(({ name }) => name === field.name));
  return [...arriving.fields.filter((field) => added.every(({ name }) => name !== field.name)), ...added];
}

function nestingChoices(props: ViewProps, put: (content: Content) => void): PickerChoice[] {
  const { node, arriving } = props;
  const section = 'Nest';
  const steps = { label: 'Steps of its own', section, run: () => put({ step: undefined }) };
  if (!isOfList(props)) return [steps];
  const byKey = (content: (config: Config, key: string) => Content) => (): PickerChoice[] =>
    termChoices(arriving ?? { fields: [] }, (term) => ({ run: () => put(content(node.config, termFormula(term))) }));
  const keys = ownKeys({ graph: currentGraph(), input: node.input }).map(({ key, field }) => {
    return { label: `Group key: ${phraseText(key)}`, section: 'Summarise', run: () => put(field as Content) };
  });
  return [
    ...keys,
    { label: 'Group further by', section, next: byKey(innerGroups) },
    { label: 'A column for each', section, next: byKey(pivot) },
    { label: 'The rows themselves', section, run: () => put({ name: 'rows', step: undefined }) },
    steps,
  ];
}

/** The picker of the field at an index. `indexOf` is asked at each change, since a new field gets its place at the first. */
function pickerProps(
  props: ViewProps,
  index: number,
  indexOf = (_merge?: string): number => index,
): Omit<FormulaFieldProps, 'label' | 'value'> {
  const { node, arriving } = props;
  const taken = node.type === 'compute' ? arriving?.fields.map(({ name }) => name) : undefined;
  const put = (content: Content, merge?: string): void =>
    editGraph((graph) => putField(graph, node.id, indexOf(merge), content, taken), { merge });
  return {
    mode: isOfList(props) ? 'aggregate' : 'value',
    fields: readable(props, index),
    extendsArriving: true,
    extra: nestingChoices(props, put),
    onChange: (expr, merge) => expr !== undefined && put({ expr }, merge),
  };
}

/** The body of Record and of Add fields. */
export function FieldsBody(props: ViewProps): ReactNode {
  const fields = fieldsOf(props.node.config);
  // While a new field's formula is being typed, each pause changes that field and adds no other.
  const typing = useRef<{ merge?: string; index: number }>(undefined);
  const indexOfNew = (merge?: string): number => {
    if (merge === undefined || typing.current?.merge !== merge) typing.current = { merge, index: fields.length };
    return typing.current.index;
  };
  return (
    <>
      {fields.map((field, index) => (
        <FieldRow key={index} {...props} field={field} index={index} count={fields.length} />
      ))}
      <FormulaField
        {...pickerProps(props, fields.length, indexOfNew)}
        label="New field"
        value={undefined}
        trigger={
          <Button
            variant="quiet"
            size="small"
            icon={Plus}
            aria-label="Add a field, or drop one here"
            className={styles.add}
          >
            field, or drop one here
          </Button>
        }
      />
    </>
  );
}

function FieldRow({
  field,
  index,
  count,
  ...props
}: ViewProps & { field: FieldConfig; index: number; count: number }): ReactNode {
  const { id } = props.node;
  const { name, steps: port } = field;
  const hasSteps = useProject(({ graph }) => port !== undefined && childrenAt(graph, { node: id, port }).length > 0);
  const words =
    port === undefined
      ? showValue((field.value ?? null) as Value, 40)
      : hasSteps
        ? 'steps'
        : isOfList(props)
          ? 'all rows'
          : 'all of it';
  const trigger = field.expr === undefined && (
    <Button variant="quiet" size="small" aria-label={`${name}: ${words}`} className={styles.plain}>
      <span>{words}</span>
    </Button>
  );
  const actions = (close: () => void): ReactNode => {
    const move = (to: number) => (): void => (close(), editGraph((graph) => moveField(graph, id, index, to)));
    const remove = (): void => (close(), editGraph((graph) => removeField(graph, id, index)));
    return (
      <>
        <IconButton size="small" icon={ArrowUp} label="Move up" isDisabled={index === 0} onPress={move(index - 1)} />
        <IconButton
          size="small"
          icon={ArrowDown}
          label="Move down"
          isDisabled={index === count - 1}
          onPress={move(index + 1)}
        />
        <IconButton size="small" icon={Trash2} label="Remove this field" onPress={remove} />
      </>
    );
  };
  const label = <FieldName nodeId={id} index={index} name={name} label={`Name of field ${index + 1}`} />;
  return (
    <Row label={label} port={port} portLabel={name} className={styles.field}>
      <FormulaField
        {...pickerProps(props, index)}
        label={name}
        value={field.expr}
        at={['fields', index]}
        trigger={trigger || undefined}
        actions={actions}
      />
    </Row>
  );
}
