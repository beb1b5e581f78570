import { parseSpec } from '../engine/parse-spec.ts';
import { emptyGraph, sourcesOf, specToGraph, updateSource } from '../graph/index.ts';
import { dataAdder, importProjects, sortFiles } from '../intake/intake.ts';
import { groupFiles } from '../intake/like-files.ts';
import { holdFile, sharedStem } from '../project/data-files.ts';
import { contentOf } from '../project/document.ts';
import { createProject } from '../project/library.ts';
import { offerFor } from '../project/offering.ts';
import type { Example } from './examples.ts';

/** Makes a project of data, a spec, or both, and imports project files. Returns the id of the one to open. */
export async function projectFromFiles(chosen: readonly File[]): Promise<string | undefined> {
  const intake = await sortFiles(chosen);
  const { spec, data } = intake;
  if (!spec && !data.length) return importProjects(intake);
  const files = new Map<string, Blob>();
  const start = spec ? specToGraph(spec.spec) : emptyGraph;
  const groups = await groupFiles(data, start);
  if (!groups) return undefined;
  const addData = await dataAdder(groups, files);
  const { graph, added } = addData(start);
  importProjects(intake);
  offerFor(spec ? undefined : added[0]);
  const name = spec?.spec.name || sharedStem(spec ? [spec.fileName] : groups[0].map((file) => file.name));
  return createProject(contentOf({ name, graph }), files);
}

export function emptyProject(): string {
  return createProject(contentOf({ name: 'Untitled', graph: emptyGraph }), new Map());
}

export async function projectFromExample(example: Example): Promise<string> {
  const fetchFile = async (name: string): Promise<File> => {
    const response = await fetch(`examples/${example.name}/${name}`);
    if (!response.ok) throw new Error(`Its file ${name} is missing.`);
    return new File([await response.blob()], name);
  };
  const files = new Map<string, Blob>();
  let graph = specToGraph(await parseSpec(await (await fetchFile('spec.json')).text()));
  for (const { nodeId, name } of sourcesOf(graph))
    graph = updateSource(graph, nodeId, { file: await holdFile(await fetchFile(example.files[name]), files) });
  return createProject(contentOf({ name: example.title, graph }), files);
}
