import { stringifyJson } from '../../workers/core/descriptions.ts';
import { engine } from '../engine/client.ts';
import { graphToSpec, updateSource } from '../graph/index.ts';
import { dataFiles, holdFile } from '../project/data-files.ts';
import { editGraph, currentGraph, undo, useProject } from '../project/store.ts';
import { chooseFiles, toast } from '../ui/index.ts';
import { findSource, showSourceDialog } from './source-state.ts';

/** Swaps in another file and keeps the steps. Columns in use keep their names and types, or are offered for matching. */
async function replaceData(nodeId: string, chosen: File): Promise<void> {
  const file = await holdFile(chosen);
  const { graph } = useProject.getState();
  const [node, blob] = [findSource(graph, nodeId), dataFiles.get(file.id)];
  if (!node || !blob) return;
  const formerColumns = (await engine().sources.overview(node.name))?.columns.map(({ name }) => name);
  const request = { fileName: file.name, options: node.options };
  const { options, missing } = await engine().sources.replacement(
    node.name,
    stringifyJson(graphToSpec(graph)),
    blob,
    request,
  );
  if (!findSource(currentGraph(), nodeId)) return;
  editGraph((current) => updateSource(current, nodeId, { file, options }));
  if (missing.length) showSourceDialog(nodeId, 'matching', formerColumns);
  else if (node.file) toast(`The steps now run on ${file.name}.`, { action: { label: 'Undo', run: undo } });
}

export async function chooseDataFor(nodeId: string): Promise<void> {
  const [file] = await chooseFiles();
  if (file) await replaceData(nodeId, file).catch((error: Error) => toast(error.message, { tone: 'error' }));
}
