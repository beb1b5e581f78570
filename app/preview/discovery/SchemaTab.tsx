import { Sparkles } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { create } from 'zustand';
import { counted, type Overview, type SchemaOutline } from '../../../workers/core/descriptions.ts';
import { Diagram } from '../../diagram/Diagram.tsx';
import { useEngineQuery } from '../../engine/query.ts';
import { useSummary } from '../../engine/run-state.ts';
import { editGraph, useProject } from '../../project/store.ts';
import { Checkbox, EmptyState, Tabs, toast } from '../../ui/index.ts';
import type { TabProps } from '../tab.ts';
import { Answer } from './Answer.tsx';
import styles from './discovery.module.css';
import { GrammarView } from './GrammarView.tsx';
import { LooseView } from './LooseView.tsx';
import { renamerOf, withGroupRenamed } from './renaming.ts';
import { ScoresView } from './ScoresView.tsx';

type SchemaSection = 'diagram' | 'grammar' | 'scores' | 'loose';

const MOST_DRAWN = 100;

const useSection = create<{ part: SchemaSection }>(() => ({ part: 'diagram' }));

export default function SchemaTab({ summary, nodeId }: TabProps): ReactNode {
  const { part } = useSection();
  // Names given in the diagram are kept by the next step, and still show here.
  const renamed = useSummary(useProject(({ graph }) => renamerOf(graph, nodeId)?.id));
  const { handle } = renamed ?? summary;
  const outline = useEngineQuery((engine) => engine.discovery.outline(handle), [handle]);
  const looseCount = outline.data?.looseCount;
  const parts: { id: SchemaSection; title: string }[] = [
    { id: 'diagram', title: 'Diagram' },
    { id: 'grammar', title: 'Grammar' },
    { id: 'scores', title: 'Scores' },
    { id: 'loose', title: looseCount ? `Loose (${looseCount.toLocaleString('en')})` : 'Loose' },
  ];
  return (
    <Tabs
      label="Parts of the schema"
      className={styles.parts}
      tabs={parts}
      value={part}
      onChange={(id) => useSection.setState({ part: id })}
    >
      {part === 'diagram' && <Answer query={outline}>{(data) => <Groups outline={data} nodeId={nodeId} />}</Answer>}
      {part === 'grammar' && <GrammarView handle={handle} />}
      {part === 'scores' && <ScoresView handle={handle} />}
      {part === 'loose' && <LooseView handle={handle} />}
    </Tabs>
  );
}

function hiddenInWords(all: Overview, drawn: Overview): string {
  const keyCount = ({ tables }: Overview): number =>
    tables.reduce((sum, { isJoinTable, columns }) => sum + (isJoinTable ? 0 : columns.length), 0);
  const [tables, keys] = [all.tables.length - drawn.tables.length, keyCount(all) - keyCount(drawn)];
  const hidden = [tables && `${tables} of ${counted(all.tables.length, 'table')}`, keys && counted(keys, 'key column')];
  return `Not drawn: ${hidden.filter(Boolean).join(' and ')}.`;
}

function Groups({ outline, nodeId }: { outline: SchemaOutline; nodeId: string }): ReactNode {
  const { overview, strongest, groupCount, relationCount } = outline;
  const [showsAll, setShowsAll] = useState(false);
  if (!groupCount) {
    return (
      <EmptyState icon={Sparkles} title="No groups here">
        Add the step Discover schema to find them. If it is there already, select it and lower Fewest examples.
      </EmptyState>
    );
  }

  if (groupCount > MOST_DRAWN) {
    return (
      <EmptyState icon={Sparkles} title={`${counted(groupCount, 'group')} are too many to draw`}>
        Select Discover schema and raise Fewest examples, or lower Likeness needed.
      </EmptyState>
    );
  }

  function rename(shown: string, name: string): void {
    const tableNamed = (wanted: string) => overview.tables.find((table) => table.name === wanted);
    if (name === shown) return;
    if (tableNamed(shown)?.isJoinTable) toast('A link is named after its two groups. Rename those instead.');
    else if (tableNamed(name)) toast(`There is a group "${name}" already. Choose another name.`);
    else editGraph((graph) => withGroupRenamed(graph, nodeId, shown, name));
  }

  return (
    <>
      <p className={styles.lead}>
        <strong role="status">
          {counted(groupCount, 'group')} and {counted(relationCount, 'relation')}.
        </strong>{' '}
        Press a group to rename it.
      </p>
      {strongest && (
        <div className={styles.lead}>
          <Checkbox isSelected={!showsAll} onChange={(isOn) => setShowsAll(!isOn)}>
            Draw only the strongest relations
          </Checkbox>
          {!showsAll && <p className={styles.hidden}>{hiddenInWords(overview, strongest)}</p>}
        </div>
      )}
      <Diagram overview={(!showsAll && strongest) || overview} name="schema" onRename={rename} />
    </>
  );
}
