import { createContext, useContext, type ReactNode } from 'react';
import { useRun } from '../../engine/run-state.ts';
import { detachInput, findNamed, isNamed, namesAt, type InputPort } from '../../graph/index.ts';
import { editGraph, useProject } from '../../project/store.ts';
import { Select, type Option } from '../../ui/index.ts';
import styles from './rows.module.css';

export interface InputWiring {
  refusal(fromId: string, port: InputPort): string | undefined;
  connect(fromId: string, port: InputPort, replaced?: string): void;
}

/** The canvas provides it, so that picking and pulling a wire follow the same rules. */
export const InputWiringContext = createContext<InputWiring | undefined>(undefined);

// Node ids are letters and digits, so these are no node's.
const MISSING = '(missing)';
const NONE = '(none)';

/** Does by picking all that a wire to the port does. A list has a box for each name, and one to add another. */
export function InputSelect({ port, isList, label }: { port: InputPort; isList: boolean; label: string }): ReactNode {
  const wiring = useContext(InputWiringContext);
  const graph = useProject((state) => state.graph);
  // The kind of a source, and so what is refused, is known only once it has been read.
  useRun(({ summaries }) => summaries);
  const names = namesAt(port.step, port.key);

  function box(name: string | undefined, index: number): ReactNode {
    const chosen = findNamed(graph, name);
    const options = graph.nodes
      .filter(isNamed)
      .filter((node) => node === chosen || !names.includes(node.name))
      .map((node): Option => {
        const refusal = wiring?.refusal(node.id, port);
        return { id: node.id, label: node.name, description: refusal, isDisabled: Boolean(refusal) };
      });
    if (name !== undefined && !chosen) options.push({ id: MISSING, label: `${name} (missing)`, isDisabled: true });
    if (name !== undefined) options.push({ id: NONE, label: 'Disconnect' });
    return (
      <Select
        key={index}
        label={isList ? `${label} ${index + 1}` : label}
        hideLabel
        size="small"
        placeholder={index ? 'Add…' : undefined}
        options={options}
        value={name === undefined ? undefined : (chosen?.id ?? MISSING)}
        onChange={(id) =>
          id === NONE ? editGraph((now) => detachInput(now, port, name as string)) : wiring?.connect(id, port, name)
        }
      />
    );
  }

  return isList ? <div className={styles.names}>{[...names, undefined].map(box)}</div> : box(names[0], 0);
}
