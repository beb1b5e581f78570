import { RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { isRecord, stringifyJson } from '../../../workers/core/descriptions.ts';
import { engine } from '../../engine/client.ts';
import { summaryEntering } from '../../engine/summaries.ts';
import { findNode, pathToSource, nodeToJson, type Config, type Graph, type PortRef } from '../../graph/index.ts';
import { mappingFromKeys } from '../../mapping/from-keys.ts';
import { ownMapOf } from '../../mapping/nodes.ts';
import { useProject } from '../../project/store.ts';
import { Button, Picker, toastFailure } from '../../ui/index.ts';
import { KeyRow } from '../form/KeyRow.tsx';
import { Remark, Row } from '../form/rows.tsx';
import type { StepContext, ViewProps } from '../view.ts';
import styles from './tables.module.css';

/** The keys that undo the Table map which makes the tables at this port, if one does. */
function inverseConfig(graph: Graph, input: PortRef | undefined): Config | undefined {
  const maker =
    findNode(graph, input?.node) && pathToSource(graph, (input as PortRef).node).find(({ kind }) => kind === 'step');
  if (maker?.kind !== 'step' || maker.type !== 'tablemap') return undefined;
  const isOneDocument =
    (summaryEntering(graph, maker.id)?.shape ?? 'list') !== 'list' && ownMapOf(maker).keyColumn === undefined;
  return { mapping: nodeToJson(graph, maker).mapping, single: isOneDocument || undefined };
}

export async function createAssemble({ graph, input, arriving }: StepContext): Promise<Config> {
  const known = inverseConfig(graph, input);
  if (known) return known.single ? known : { mapping: known.mapping };
  if (arriving?.kind !== 'tables') return {};
  const overview = await engine().tables.overview(arriving.handle);
  const first = overview.tables.find((table) => !table.isJoinTable);
  return first ? { mapping: mappingFromKeys(overview, first.name) } : {};
}

function tablesIn(json: unknown): string[] {
  if (typeof json !== 'object' || json === null) return [];
  const own = isRecord(json) && typeof json.table === 'string' && 'map' in json ? [json.table] : [];
  return [...own, ...Object.values(json).flatMap(tablesIn)];
}

const NAMED_TABLES = 5;

export function AssembleBody(props: ViewProps): ReactNode {
  const { node, arriving, set } = props;
  const [root, ...others] = new Set(tablesIn(node.config.mapping));
  const graph = useProject((state) => state.graph);
  const above = inverseConfig(graph, node.input);
  const isBehind = above && stringifyJson(above.mapping) !== stringifyJson(node.config.mapping ?? null);
  const choose = async (table: string): Promise<void> => {
    if (arriving) set({ mapping: mappingFromKeys(await engine().tables.overview(arriving.handle), table) });
  };
  const rest = others.length - NAMED_TABLES;
  return (
    <>
      <Row label="from">
        <Picker
          label="The table of the documents"
          placeholder="a table"
          options={(arriving?.fields ?? []).map(({ name }) => ({ id: name, label: name }))}
          value={root}
          onChange={(table) =>
            above && tablesIn(above.mapping)[0] === table
              ? set(above)
              : void choose(table).catch(toastFailure('The tables could not be read.'))
          }
        >
          {root}
        </Picker>
      </Row>
      {others.length > 0 && (
        <Remark>
          with {others.slice(0, NAMED_TABLES).join(', ')}
          {rest > 0 && ` and ${rest} more`}
        </Remark>
      )}
      <KeyRow {...props} name="single" label="One document, not a list" />
      {isBehind && (
        <Button size="small" icon={RefreshCw} className={styles.wide} onPress={() => set(above)}>
          Follow the Table map
        </Button>
      )}
    </>
  );
}
