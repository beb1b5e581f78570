import { Pencil, RotateCcw } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { setParamValue, type NamedParam, type ParamValue } from '../graph/index.ts';
import { readValue } from '../pickers/typed-values.ts';
import { useParams } from '../pickers/use-items.ts';
import { editGraph } from '../project/store.ts';
import { IconButton, Popover, Select, TextField } from '../ui/index.ts';
import { ParameterForm, TRUE_OR_FALSE } from './ParameterForm.tsx';
import styles from './parameters.module.css';

/** A control for each parameter, above the result that depends on it. */
export function ParameterControls(): ReactNode {
  const params = useParams();
  return (
    params.length > 0 && (
      <section aria-label="Parameters" className={styles.controls}>
        {params.map((param, index) => (
          <Control key={index} param={param} />
        ))}
      </section>
    )
  );
}

function Control({ param }: { param: NamedParam }): ReactNode {
  const { name, type, value, description } = param;
  const [refusal, setRefusal] = useState<{ text: string; reason: string; of: string }>();
  // Text that was refused stays in the box until the parameter changes.
  const state = `${name} ${type} ${value}`;
  const refused = refusal?.of === state ? refusal : undefined;
  const set = (next: ParamValue | undefined): void => {
    setRefusal(undefined);
    if (next !== value) editGraph((graph) => setParamValue(graph, name, next));
  };
  const enter = (text: string): void => {
    if (text === '' && type !== 'text') return set(param.default);
    const typed = readValue(text, type);
    if ('value' in typed) return set(typed.value ?? undefined);
    setRefusal({ text, reason: typed.error + (value === undefined ? '' : ` It is still ${value}.`), of: state });
  };
  return (
    <div className={styles.control}>
      <span aria-hidden title={description ?? name} className={styles.name}>
        {name}
      </span>
      {type === 'boolean' ? (
        <Select
          label={name}
          hideLabel
          size="small"
          options={TRUE_OR_FALSE}
          value={value?.toString()}
          onChange={enter}
        />
      ) : (
        <TextField
          label={name}
          hideLabel
          size="small"
          className={styles.value}
          value={refused?.text ?? String(value ?? '')}
          error={refused?.reason ?? (value === undefined ? 'It needs a value.' : undefined)}
          onCommit={enter}
        />
      )}
      {param.default !== undefined && value !== param.default && (
        <IconButton
          icon={RotateCcw}
          size="small"
          label={`Back to the default, ${param.default}`}
          onPress={() => set(param.default)}
        />
      )}
      <Popover
        label={`Parameter ${name}`}
        placement="bottom end"
        trigger={<IconButton icon={Pencil} size="small" label={`Edit the parameter ${name}`} />}
      >
        {(close) => <ParameterForm param={param} onDone={close} />}
      </Popover>
    </div>
  );
}
