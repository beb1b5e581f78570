import { Handle, Position } from '@xyflow/react';
import type { ReactNode } from 'react';
import { otherInputsOf, type StepNode } from '../../graph/index.ts';
import portStyles from '../../steps/form/ports.module.css';
import { inWords } from '../../steps/form/step-keys.ts';
import { viewOf } from '../../steps/views.ts';
import { handleOfInput, placeOfPort } from './handles.ts';
import styles from './inputs.module.css';

/** A labelled port for each other input that a step takes. */
export function InputPorts({ node }: { node: StepNode }): ReactNode {
  return otherInputsOf(node.type).map(({ key }, index) => {
    const { side, inset } = placeOfPort(index);
    return (
      <div key={key} className={styles.input} data-side={side} style={{ [side]: inset - 1 }}>
        <span className={styles.label}>{viewOf(node.type).labels?.[key] ?? inWords(key)}</span>
        <Handle
          type="target"
          id={handleOfInput(key)}
          position={Position.Top}
          className={portStyles.port}
          data-port={key}
          title="Pull a wire here from a source or a result"
        />
      </div>
    );
  });
}
