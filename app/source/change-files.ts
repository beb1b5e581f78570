import { counted } from '../../workers/core/descriptions.ts';
import { asSourceFiles, filesOf, sourceTitle, updateSource, withMoreFiles } from '../graph/index.ts';
import { sortFiles } from '../intake/intake.ts';
import { takeFiles } from '../intake/take-files.ts';
import { dataFiles, holdFiles } from '../project/data-files.ts';
import { currentGraph, editGraph } from '../project/store.ts';
import { ask, chooseFiles, toast, toastFailure } from '../ui/index.ts';
import { replaceData } from './replace-data.ts';
import { findSource } from './source-state.ts';

async function addFiles(nodeId: string, chosen: readonly File[]): Promise<void> {
  const added = await holdFiles(chosen);
  const node = findSource(currentGraph(), nodeId);
  if (!node || !added.length) return;
  const earlier = filesOf(node);
  editGraph((graph) => withMoreFiles(graph, nodeId, added));
  const renewed = added.filter(({ name }) => earlier.some((file) => file.name === name)).map(({ name }) => name);
  if (renewed.length)
    toast(`${renewed.join(', ')} took the place of the earlier ${renewed.length > 1 ? 'files' : 'file'} of that name.`);
}

export async function chooseMoreFor(nodeId: string): Promise<void> {
  await addFiles(nodeId, await chooseFiles({ multiple: true })).catch(toastFailure('No file was added.'));
}

export function removeFile(nodeId: string, fileId: string): void {
  editGraph((graph) => {
    const kept = filesOf(findSource(graph, nodeId) ?? {}).filter(({ id }) => id !== fileId);
    return updateSource(graph, nodeId, asSourceFiles(kept));
  });
}

async function dropOnSource(nodeId: string, files: readonly File[]): Promise<void> {
  const isData = (await sortFiles(files)).data.length === files.length;
  const node = findSource(currentGraph(), nodeId);
  if (!node || !isData) return takeFiles(files);
  if (!filesOf(node).some(({ id }) => dataFiles.has(id))) return replaceData(nodeId, files);
  const [what, it] = files.length > 1 ? [counted(files.length, 'file'), 'their'] : [files[0].name, 'its'];
  const answer = await ask({
    title: `What should happen with ${what}?`,
    text: `The steps now run on ${sourceTitle(node)}. They can run on ${it} rows as well, or on ${it} rows alone.`,
    answers: ['Add to the data', 'Replace the data', 'Make another input'],
  });
  if (answer === 'Add to the data') await addFiles(nodeId, files);
  else if (answer === 'Replace the data') await replaceData(nodeId, files);
  else if (answer) takeFiles(files, 'new input');
}

/** Files that are dropped on a source may join or replace its own. */
export function dropFiles(files: readonly File[], nodeId?: string): void {
  if (nodeId === undefined || !files.length) takeFiles(files);
  else dropOnSource(nodeId, files).catch((error: Error) => toast(error.message, { tone: 'error' }));
}
