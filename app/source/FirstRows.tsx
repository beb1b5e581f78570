import { useState, type ReactNode } from 'react';
import { COLUMN_TYPES, type ColumnFinding, type ColumnType } from '../../workers/core/descriptions.ts';
import type { SourceOverview } from '../../workers/web/services/source-overview.ts';
import { TYPE_WORDS } from '../engine/reading-words.ts';
import type { SourceNode } from '../graph/index.ts';
import { Button, classes, Select } from '../ui/index.ts';
import styles from './dialogs.module.css';
import { setOptions, withEntry } from './source-state.ts';

const COLUMNS_AT_ONCE = 40;
const AUTOMATIC = 'automatic';

export function FirstRows({ node, overview }: { node: SourceNode; overview: SourceOverview }): ReactNode {
  const [count, setCount] = useState(COLUMNS_AT_ONCE);
  const columns = overview.columns.slice(0, count);
  const height = Math.max(0, ...overview.samples.slice(0, count).map((values) => values.length));
  const label = overview.detected.format === 'xml' ? 'The first values' : 'The first rows';
  return (
    <div role="region" aria-label={label} tabIndex={0} className={styles.rows}>
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <ColumnHead key={column.name} node={node} column={column} />
            ))}
            {overview.columns.length > count && (
              <td>
                <Button size="small" onPress={() => setCount(count + COLUMNS_AT_ONCE)}>
                  More columns
                </Button>
              </td>
            )}
          </tr>
        </thead>
        <tbody>
          {Array.from({ length: height }, (_, row) => (
            <tr key={row}>
              {columns.map(({ name, type }, i) => (
                <td key={name} className={classes(type === 'number' && styles.figure)}>
                  {overview.samples[i][row]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function emptyWords(share: number): string {
  if (share === 0 || share === 1) return share ? 'All empty' : 'None empty';
  return share < 0.01 ? 'Under 1% empty' : `${Math.min(Math.round(share * 100), 99)}% empty`;
}

function ColumnHead({
  node,
  column: { name, type, emptyShare },
}: {
  node: SourceNode;
  column: ColumnFinding;
}): ReactNode {
  const { columns = {} } = node.options;
  const declared = Object.hasOwn(columns, name) ? columns[name] : undefined;
  const options = [
    { id: AUTOMATIC, label: type && !declared ? `${TYPE_WORDS[type]} (detected)` : 'Automatic' },
    ...COLUMN_TYPES.map((id) => ({ id, label: TYPE_WORDS[id] })),
  ];
  const choose = (id: string): void =>
    setOptions(node.id, { columns: withEntry(columns, name, id === AUTOMATIC ? undefined : (id as ColumnType)) });
  return (
    <th scope="col">
      <div className={styles.name} title={name}>
        {name}
      </div>
      <Select
        label={`Type of ${name}`}
        hideLabel
        size="small"
        options={options}
        value={declared ?? AUTOMATIC}
        onChange={choose}
      />
      <div className={styles.empties}>
        <span className={styles.meter}>
          <span style={{ width: `${100 * (1 - emptyShare)}%` }} />
        </span>
        {emptyWords(emptyShare)}
      </div>
    </th>
  );
}
