import type { ReactNode } from 'react';
import { Diagram } from '../../diagram/Diagram.tsx';
import { useEngineQuery } from '../../engine/query.ts';
import { useProject } from '../../project/store.ts';
import { EmptyState, Notice } from '../../ui/index.ts';
import { showTab } from '../tab-history.ts';
import type { TabProps } from '../tab.ts';
import { showTable, TABLES_TAB } from './store.ts';

function open(table: string): void {
  showTable(table);
  showTab(TABLES_TAB);
}

export function DiagramTab({ summary: { handle } }: TabProps): ReactNode {
  const { data, problems } = useEngineQuery((engine) => engine.tables.overview(handle), [handle]);
  const name = useProject((project) => project.name);
  if (problems) return <Notice tone="error">{problems[0].message}</Notice>;
  if (data?.tables.length === 0) return <EmptyState title="No tables">The steps above give none to draw.</EmptyState>;
  return data && <Diagram overview={data} name={name} onOpen={open} />;
}
