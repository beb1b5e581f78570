import type { ReactNode } from 'react';
import { counted } from '../../../workers/core/descriptions.ts';
import { Picker, Select } from '../../ui/index.ts';
import { Remark, Row } from '../form/rows.tsx';
import type { ViewProps } from '../view.ts';
import styles from './forests.module.css';
import { linkedTables, pickTableConfig, useReach } from './reach.ts';

export function PickTableBody({ node, arriving, set }: ViewProps): ReactNode {
  const tables = useReach(arriving) ?? [];
  const { name, follow = 0 } = node.config as { name?: string; follow?: number };
  const picked = tables.find((table) => table.name === name);
  const deepest = Math.max(picked?.reach.length ?? 0, follow);
  const depths = Array.from({ length: deepest + 1 }, (_, depth) => ({
    id: String(depth),
    label: depth ? `${counted(depth, 'link')} deep` : 'none',
    description: depth ? picked?.reach[depth - 1]?.join(', ') : undefined,
  }));
  return (
    <>
      <Row label="table" className={styles.row}>
        <Picker
          label="Table"
          value={name}
          options={tables.map((table) => ({ id: table.name, label: table.name, note: counted(table.rows, 'row') }))}
          emptyText={tables.length ? undefined : 'No tables arrive here yet. Wire this step to a database.'}
          onChange={(id) =>
            set({ follow: undefined, ...tables.filter((table) => table.name === id).map(pickTableConfig)[0] })
          }
        />
      </Row>
      {deepest > 0 && (
        <Row label="linked rows" className={styles.row}>
          <Select
            label="Linked rows"
            hideLabel
            size="small"
            options={depths}
            value={String(follow)}
            onChange={(id) => set({ follow: Number(id) || undefined })}
          />
        </Row>
      )}
      {picked && follow > 0 && picked.reach.length > 0 && (
        <Remark>With the fields of {linkedTables(picked, follow).join(', ')}</Remark>
      )}
    </>
  );
}
