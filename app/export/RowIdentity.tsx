import type { ReactNode } from 'react';
import { useSummary } from '../engine/run-state.ts';
import type { OwnMap } from '../graph/own-map.ts';
import { editMap } from '../mapping/actions.ts';
import { idColumnsOf, withItemId } from '../mapping/edits.ts';
import { useMappingReport } from '../mapping/hooks.ts';
import { mapNodesOf, ownMapOf, tableNameOf } from '../mapping/nodes.ts';
import { useProject } from '../project/store.ts';
import { Button, Notice } from '../ui/index.ts';

function isKnownByPlace(own: OwnMap, isRoot: boolean): boolean {
  if (own.idType === 'uuid' || own.idType === 'item') return own.idType === 'uuid';
  const ids = idColumnsOf(own);
  const hashesPosition = own.position !== undefined && (!ids.length || ids.includes(own.position));
  return (own.hashIdWithPath === true && own.idType !== 'attr') || (isRoot && hashesPosition);
}

/** Says which tables a database would not recognise the rows of, when a later file has them again. */
export function RowIdentity({ resultId }: { resultId: string }): ReactNode {
  const graph = useProject((state) => state.graph);
  const report = useMappingReport(useSummary(resultId));
  const nodes = mapNodesOf(graph, resultId);
  const [root] = nodes;
  if (!root) return null;
  const unknown = nodes.filter((node) => isKnownByPlace(ownMapOf(node), node === root));
  const { idType, position, keyColumn, idAttr } = ownMapOf(root);
  const isOneDocument = report?.maps[0].items === 1 && [position, keyColumn, idAttr].every((key) => key === undefined);
  return (
    <>
      {unknown.map((node) => (
        <Notice
          key={node.id}
          tone="warning"
          action={
            <Button size="small" onPress={() => editMap(node.id, withItemId)}>
              Know them by their values
            </Button>
          }
        >
          The rows of {tableNameOf(node)} have no lasting id, so a file that overlaps this one would add them again.
        </Notice>
      ))}
      {isOneDocument && nodes.length > 1 && (
        <Notice tone="warning">
          This file is one document, and the items of its lists belong to it. A file that overlaps it would add them
          again, or stop the load. To avoid that, give the Table map the list itself.
        </Notice>
      )}
      {idType === 'item' && (
        <Notice>
          The rows of {tableNameOf(root)} have no key and are known by their values, so a corrected row counts as a new
          one. If a column identifies them, press id beside it.
        </Notice>
      )}
    </>
  );
}
