import { Trash2, Variable } from 'lucide-react';
import { useState, type FormEvent, type ReactNode } from 'react';
import { COLUMN_TYPES, counted, type ColumnType, type Param } from '../../workers/core/descriptions.ts';
import { addParam, changeParam, countParamUses, paramNameFault, removeParam, type NamedParam } from '../graph/index.ts';
import { readValue } from '../pickers/typed-values.ts';
import { currentGraph, editGraph, undo } from '../project/store.ts';
import { Button, Popover, Select, TextField, toast, typeWords } from '../ui/index.ts';
import styles from './parameters.module.css';

export const TRUE_OR_FALSE = ['true', 'false'].map((id) => ({ id, label: id }));
const TYPES = COLUMN_TYPES.map((id) => ({ id, label: typeWords(id) }));

function readDefault(text: string, type: ColumnType): { value?: Param['default']; error?: string } {
  if (text === '') return {};
  const typed = readValue(text, type);
  if ('error' in typed) return typed;
  const { value } = typed;
  return typeof value === 'bigint' ? { error: 'That is too long for a default.' } : { value: value ?? undefined };
}

/** A picker offers only the parameters of its type, so a year that was left as text would be found nowhere. */
function likelyType(usual: string): ColumnType {
  if (/^\d{4}-\d\d-\d\d$/.test(usual)) return 'date';
  const typed = readValue(usual);
  return 'value' in typed && typeof typed.value === 'number' ? 'number' : 'text';
}

function remove({ name, value }: NamedParam): void {
  const uses = countParamUses(currentGraph(), name);
  editGraph((graph) => removeParam(graph, name));
  const places = counted(uses, 'place');
  const effect =
    value === undefined ? `Give another value in ${places}.` : `Its value, ${value}, now stands in ${places}.`;
  toast(`Removed “${name}”.${uses ? ` ${effect}` : ''}`, { action: { label: 'Undo', run: undo } });
}

/** Changes a parameter, or with none makes one. */
export function ParameterForm({ param, onDone }: { param?: NamedParam; onDone(): void }): ReactNode {
  const [name, setName] = useState(param?.name ?? '');
  const [chosenType, setType] = useState(param?.type);
  const [usual, setUsual] = useState(String(param?.default ?? ''));
  const type = chosenType ?? likelyType(usual.trim());
  const [description, setDescription] = useState(param?.description ?? '');
  const [wasSubmitted, setWasSubmitted] = useState(false);
  const wanted = name === param?.name ? name : name.trim();
  const nameFault = paramNameFault(currentGraph(), wanted, param?.name);
  // An empty box is no default, unless the empty text was the default already.
  const { value, error } =
    usual === param?.default && type === 'text' ? { value: usual, error: undefined } : readDefault(usual, type);
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (nameFault || error) return setWasSubmitted(true);
    const made: Param = { type, ...(value !== undefined && { default: value }), ...(description && { description }) };
    onDone();
    editGraph((graph) => (param ? changeParam(graph, param.name, wanted, made) : addParam(graph, wanted, made)));
  };
  return (
    <form onSubmit={submit} className={styles.form}>
      {!param && <p>A value that can change from run to run, such as a year or a region. Any picker can use it.</p>}
      <TextField label="Name" value={name} onChange={setName} error={wasSubmitted ? nameFault : undefined} autoFocus />
      <Select label="Type" options={TYPES} value={type} onChange={setType} />
      <TextField
        label="Default"
        value={usual}
        onChange={setUsual}
        error={wasSubmitted ? error : undefined}
        help="With none, every run must be given a value."
      />
      <TextField label="Description" value={description} onChange={setDescription} />
      <div className={styles.buttons}>
        {param && (
          <Button variant="quiet" icon={Trash2} onPress={() => (onDone(), remove(param))}>
            Remove
          </Button>
        )}
        <Button type="submit" variant="primary">
          {param ? 'Save' : 'Add'}
        </Button>
      </div>
    </form>
  );
}

export function AddParameter(): ReactNode {
  const trigger = (
    <Button variant="quiet" icon={Variable}>
      New parameter
    </Button>
  );
  return (
    <Popover label="New parameter" placement="bottom end" trigger={trigger}>
      {(close) => <ParameterForm onDone={close} />}
    </Popover>
  );
}
