import { fieldEntries, isRecord, recordOf, type Fix, type Path, type Value } from '../../workers/core/descriptions.ts';
import { compileGraph, nodeToJson } from './compile.ts';
import { patchNode, replaceNode } from './edit.ts';
import { isStepOrPart, type Config, type Graph } from './graph.ts';
import { findNode } from './walk.ts';

/** A fix whose edits are tied to nodes, so that it holds wherever they move in the spec. */
export interface NodeFix {
  label: string;
  edits: { nodeId: string; within: Path; value?: Value }[];
}

/** A reader's fixes, whose paths are within its input's options. */
export function fixesOfSource(nodeId: string, fixes: readonly Fix[] = []): NodeFix[] {
  return fixes.map(({ label, edits }) => ({
    label,
    edits: edits.map(({ path, value }) => ({ nodeId, within: path, value })),
  }));
}

/** A step's fixes, whose paths are within this graph's spec. */
export function fixesInGraph(graph: Graph, fixes: readonly Fix[] = []): NodeFix[] {
  const { locate } = compileGraph(graph);
  return fixes.flatMap((fix) => {
    const edits = fix.edits.flatMap(({ path, value }) => {
      const found = locate(path);
      return found ? [{ nodeId: found.id, within: found.within, value }] : [];
    });
    return edits.length === fix.edits.length ? [{ label: fix.label, edits }] : [];
  });
}

/** A copy with the value set, or removed if there is none. */
function withValueAt(whole: unknown, [key, ...below]: Path, value: Value | undefined): unknown {
  if (key === undefined) return value;
  if (typeof key === 'number') {
    const items: unknown[] = Array.isArray(whole) ? [...whole] : [];
    items[key] = withValueAt(items[key], below, value);
    return items.filter((item) => item !== undefined);
  }
  if (whole === undefined && value === undefined) return undefined;
  const entries = new Map<string, unknown>(isRecord(whole) ? fieldEntries(whole) : []);
  entries.set(key, withValueAt(entries.get(key), below, value));
  return recordOf([...entries].filter(([, kept]) => kept !== undefined));
}

export function withFix(graph: Graph, { edits }: NodeFix): Graph {
  return edits.reduce((edited, { nodeId, within, value }) => {
    const node = findNode(edited, nodeId);
    if (!node) return edited;
    // A list or a record may hold steps, which become nodes of their own.
    if (isStepOrPart(node) && typeof value === 'object' && value !== null)
      return replaceNode(edited, nodeId, withValueAt(nodeToJson(edited, node), within, value) as Config);
    const settings = { source: ['options'], step: ['config'], part: ['config'], result: [] }[node.kind];
    return patchNode(edited, nodeId, withValueAt(node, [...settings, ...within], value) as typeof node);
  }, graph);
}
