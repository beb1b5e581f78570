import type { ReactNode } from 'react';
import { isRecord, recordOf, fieldEntries } from '../../../../workers/core/descriptions.ts';
import { useRun } from '../../../engine/run-state.ts';
import * as graphs from '../../../graph/index.ts';
import type { Graph, StepNode } from '../../../graph/index.ts';
import { editGraph, useProject } from '../../../project/store.ts';
import { KeyRow } from '../../form/KeyRow.tsx';
import type { ViewProps } from '../../view.ts';
import { listed, namesOf } from '../column-names.ts';
import styles from '../columns.module.css';
import { summaryOf } from '../other-data.ts';
import { differencesOf, type Differences } from './differences.ts';

const MOST_LINES = 5;

/** Renames the column on its way into the Append, and leaves the input as it is for any other use. */
function withTwinRenamed(
  graph: Graph,
  step: StepNode,
  { input, column, earlier }: Differences['twins'][number],
): Graph {
  const from = graphs.findNamed(graph, input);
  if (!from) return graph;
  const above = graphs.findNode(graph, graphs.inputOf(from)?.node);
  const isOnlyForThis = graphs.inputWiresOf(graph).filter((wire) => wire.from === from).length === 1;
  if (isOnlyForThis && input.endsWith('_renamed') && above?.kind === 'step' && above.type === 'select') {
    const before = isRecord(above.config.rename) ? fieldEntries(above.config.rename) : [];
    return graphs.patchConfig(graph, above.id, { rename: recordOf([...before, [column, earlier]]) });
  }
  const select = { op: 'select', rename: recordOf([[column, earlier]]) };
  const added = graphs.insertStep(graph, { link: { node: from.id }, before: [] }, select);
  const named = graphs.namedAt(added.graph, { node: added.id }, `${input}_renamed`);
  return graphs.attachInput(named.graph, { step, key: 'from' }, named.node.name, input);
}

export function AppendBody(props: ViewProps): ReactNode {
  const { node, arriving } = props;
  const graph = useProject((state) => state.graph);
  // The other inputs' columns are read from the summaries.
  useRun(({ summaries }) => summaries);
  const others = graphs.namesAt(node, 'from').flatMap((name) => {
    const from = graphs.findNamed(graph, name);
    const summary = from && summaryOf(graph, from);
    return summary?.fields.length ? [{ name, columns: namesOf(summary.fields) }] : [];
  });
  const ownName = graphs.pathToSource(graph, node.id).find(graphs.isNamed)?.name ?? 'these rows';
  const { twins, partial } = differencesOf([{ name: ownName, columns: namesOf(arriving?.fields) }, ...others]);
  return (
    <>
      <KeyRow {...props} name="from" />
      {Boolean(arriving?.fields.length && others.length) && (
        <div role="status" className={styles.findings}>
          {twins.slice(0, MOST_LINES).map((twin) => (
            <p key={`${twin.input} ${twin.column}`}>
              <b>{twin.column}</b> in {twin.input} looks like <b>{twin.earlier}</b>.{' '}
              <button
                type="button"
                data-doubtful
                className={`${styles.link} nodrag`}
                onClick={() => editGraph((now) => withTwinRenamed(now, node, twin))}
              >
                Make them one column
              </button>
            </p>
          ))}
          {partial.slice(0, MOST_LINES).map(({ inputs, columns }) => (
            <p key={columns[0]} title={columns.join(', ')}>
              Only in {listed(inputs)}: <b>{listed(columns)}</b>
            </p>
          ))}
          {Math.max(twins.length, partial.length) > MOST_LINES && <p>More columns differ.</p>}
          {partial.length > 0 && <p>The other rows are blank there.</p>}
          {!twins.length && !partial.length && <p>All have the same columns.</p>}
        </div>
      )}
    </>
  );
}
