import { stringifyJson } from '../../workers/core/descriptions.ts';
import { engine } from '../engine/client.ts';
import { asSourceFiles, filesOf, graphToSpec, sourceTitle, updateSource, type SourceNode } from '../graph/index.ts';
import { heldFiles, holdFiles } from '../project/data-files.ts';
import { useSession } from '../project/session.ts';
import { editGraph, currentGraph } from '../project/store.ts';
import { ask, chooseFiles, toast } from '../ui/index.ts';
import { findSource, showSourceDialog } from './source-state.ts';

/** Puts back this source's data, and leaves whatever else was edited since. */
function restorer({ id, file, moreFiles, options }: SourceNode): () => void {
  const project = useSession.getState().id;
  return () => {
    if (useSession.getState().id === project && findSource(currentGraph(), id))
      editGraph((graph) => updateSource(graph, id, { file, moreFiles, options }));
  };
}

/** Swaps in other files and keeps the steps. Columns in use keep their names and types, or are offered for matching. */
export async function replaceData(nodeId: string, chosen: readonly File[]): Promise<void> {
  const files = asSourceFiles(await holdFiles(chosen));
  const graph = currentGraph();
  const [node, data] = [findSource(graph, nodeId), heldFiles(filesOf(files))];
  if (!node || !data) return;
  const title = sourceTitle({ ...node, ...files });
  const formerColumns = (await engine().sources.overview(node.name))?.columns.map(({ name }) => name);
  const fit = (options: SourceNode['options']) =>
    engine().sources.replacement(node.name, stringifyJson(graphToSpec(graph)), data, { options });
  let replacement = await fit(node.options);
  if (replacement.sheets) {
    const lost = node.options.sheet === undefined ? 'several sheets' : `no sheet “${node.options.sheet}”`;
    const text = `${data[0].name} has ${lost}. The one whose columns fit best comes first.`;
    const sheet = await ask({ title: 'Which sheet holds the data?', text, answers: replacement.sheets });
    if (sheet === undefined) return;
    replacement = await fit({ ...node.options, sheet });
  }
  if (!findSource(currentGraph(), nodeId)) return;
  editGraph((current) => updateSource(current, nodeId, { ...files, options: replacement.options }));
  if (replacement.missing.length) showSourceDialog(nodeId, 'matching', formerColumns);
  else if (node.file) toast(`The steps now run on ${title}.`, { action: { label: 'Undo', run: restorer(node) } });
}

export async function chooseDataFor(nodeId: string): Promise<void> {
  const files = await chooseFiles({ multiple: true });
  if (files.length) await replaceData(nodeId, files).catch((error: Error) => toast(error.message, { tone: 'error' }));
}
