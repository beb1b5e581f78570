import type { ReactElement } from 'react';
import { editGraph } from '../../project/store.ts';
import { TextField } from '../../ui/index.ts';
import { renameField } from './record-fields.ts';
import styles from './values.module.css';

interface FieldNameProps {
  nodeId: string;
  index: number;
  name: string;
  label: string;
}

/** The name of one of a node's fields, edited in place. */
export function FieldName({ nodeId, index, name, label }: FieldNameProps): ReactElement {
  return (
    <TextField
      label={label}
      hideLabel
      isQuiet
      size="small"
      className={styles.name}
      value={name}
      onCommit={(wanted) => wanted !== '' && editGraph((graph) => renameField(graph, nodeId, index, wanted))}
    />
  );
}
