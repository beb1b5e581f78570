import type { AnyStep } from '../../../../workers/core/descriptions.ts';
import {
  descendantsOf,
  findNode,
  followRename,
  gapAt,
  insertStep,
  isStepOrPart,
  patchConfig,
  removeNodes,
  updateResult,
  type Added,
  type Graph,
} from '../../../graph/index.ts';
import { wellsOf, type Wells } from '../../../graph/pivot-codec.ts';
import { successors, withOrdersFollowing } from './edits.ts';
import { withSettingsFollowing } from './report-settings.ts';

export type WellsEdit = (wells: Wells) => Wells;

/** Changes a Pivot's wells, and all that names its values: its own orders, later steps, and its results' formats and charts. */
export function editWells(graph: Graph, id: string, edit: WellsEdit): Graph {
  const node = findNode(graph, id);
  if (!isStepOrPart(node)) return graph;
  const before = wellsOf(node.config);
  const after = withOrdersFollowing(before, edit(before));
  if (JSON.stringify(after) === JSON.stringify(before)) return graph;
  const { rows, columns, values } = after;
  const patch = { rows: rows.length ? rows : undefined, columns: columns.length ? columns : undefined, values };
  const isFlat = node.config.layout === 'flat';
  const renamedRows = before.rows.map((old) => [old, rows.find(({ expr }) => expr === old.expr)] as const);
  const isGone = (name: string): boolean => [...rows, ...values].every((now) => now.name !== name);
  const followed = [...successors(before, after), ...renamedRows].reduce(
    (changed, [old, now]) => (now && isGone(old.name) ? followRename(changed, id, old.name, now.name) : changed),
    patchConfig(graph, id, patch),
  );
  return descendantsOf(graph, id)
    .filter((below) => below.kind === 'result')
    .reduce(
      (changed, result) =>
        updateResult(changed, result.id, { report: withSettingsFollowing(result.report, before, after, isFlat) }),
      followed,
    );
}

/** Puts these steps in a node's place, and gives the id of the last. */
export function replaceWithSteps(graph: Graph, id: string, steps: readonly AnyStep[]): Added {
  const grown = steps.reduce((last, step) => insertStep(last.graph, gapAt(last.graph, { node: last.id }), step), {
    graph,
    id,
  });
  return { ...grown, graph: removeNodes(grown.graph, [id]) };
}
