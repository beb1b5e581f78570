import type { ReactNode } from 'react';
import { fieldEntries, labelName, labelType, recordOf } from '../../../workers/core/descriptions.ts';
import { ChoiceButton, Popover, TextField, toast } from '../../ui/index.ts';
import { Remark, Row } from '../form/rows.tsx';
import type { ViewProps } from '../view.ts';
import styles from './forests.module.css';
import { useLabels } from './use-labels.ts';

const MOST_ON_NODE = 6;

export function RenameBody({ node, set }: ViewProps): ReactNode {
  const labels = useLabels();
  const names = new Map(fieldEntries((node.config.names ?? {}) as Record<string, string>));
  const present = [...(labels?.tops ?? []), ...(labels?.phrases ?? [])].filter(
    ({ label }) => labelType(label) === 'GROUP',
  );
  const groups = [...new Set([...present.map(({ label }) => labelName(label) ?? ''), ...names.keys()])];
  if (!groups.length) return <Remark>No groups arrive here. Discover a schema or make a group first.</Remark>;

  const rename = (group: string, name: string): void => {
    const wanted = name || group;
    if (!node.config.merge && groups.some((other) => other !== group && (names.get(other) ?? other) === wanted)) {
      return void toast(`There is a group "${wanted}" already. Choose another name, or allow merging in the options.`);
    }
    if (name && name !== group) names.set(group, name);
    else names.delete(group);
    set({ names: recordOf(names) });
  };
  const rows = groups.map((group) => (
    <Row key={group} label={<span title={group}>{group}</span>}>
      <TextField
        label={`New name for ${group}`}
        hideLabel
        size="small"
        placeholder="Same name"
        className={styles.name}
        value={names.get(group) ?? ''}
        onCommit={(name) => rename(group, name.trim())}
      />
    </Row>
  ));
  if (rows.length <= MOST_ON_NODE + 1) return rows;
  return (
    <>
      {rows.slice(0, MOST_ON_NODE)}
      <Row>
        <Popover
          label="More groups"
          className={styles.moreGroups}
          trigger={<ChoiceButton>{rows.length - MOST_ON_NODE} more groups</ChoiceButton>}
        >
          {rows.slice(MOST_ON_NODE)}
        </Popover>
      </Row>
    </>
  );
}
