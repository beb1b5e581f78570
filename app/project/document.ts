import { parseJson, stringifyJson } from '../../workers/core/descriptions.ts';
import { filesOf, graphSchema, sourcesOf, type DataFile, type Graph } from '../graph/index.ts';
import type { ProjectDocument } from './store.ts';
import { PROJECT_VERSION, type ProjectContent, type StoredProject } from './stored-project.ts';

export const NEWER_PROJECT = 'It was made by a newer version of Espalier. Update Espalier to open it.';

export function filesNamedIn(graph: Graph): DataFile[] {
  return [
    ...new Map(
      sourcesOf(graph)
        .flatMap(filesOf)
        .map((file) => [file.id, file]),
    ).values(),
  ];
}

export function contentOf({ name, graph }: ProjectDocument): ProjectContent {
  return { name, graph: stringifyJson(graph), fileNames: filesNamedIn(graph).map((file) => file.name) };
}

/** Throws a message for the user if the project is damaged or from a later release. */
export function documentOf({
  version,
  name,
  graph,
}: Pick<StoredProject, 'version' | 'name' | 'graph'>): ProjectDocument {
  if (version > PROJECT_VERSION) throw new Error(NEWER_PROJECT);
  try {
    return { name: String(name), graph: graphSchema.parse(parseJson(graph)) };
  } catch (cause) {
    throw new Error('Its steps are damaged.', { cause });
  }
}
