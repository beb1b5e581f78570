import type { Spec } from '../../workers/core/descriptions.ts';
import { addResult, addSource, asSourceFiles, sourcesOf, updateSource, type Graph } from '../graph/index.ts';
import { asInputName, holdFiles, optionsFor, sharedStem } from '../project/data-files.ts';
import { createProject } from '../project/library.ts';
import { isProjectFile, readProjectFile } from '../project/project-file.ts';
import { specIn } from './spec-file.ts';

// Sorts the files that a user drops or chooses into projects, a spec and data.

export interface SortedFiles {
  projects: Awaited<ReturnType<typeof readProjectFile>>[];
  spec?: { spec: Spec; fileName: string };
  data: File[];
}

/** Has no side effects. Throws a message for the user if a project or a spec among the files is invalid. */
export async function sortFiles(files: readonly File[]): Promise<SortedFiles> {
  const intake: SortedFiles = { projects: [], data: [] };
  for (const file of files) {
    try {
      if (await isProjectFile(file)) {
        intake.projects.push(await readProjectFile(file));
        continue;
      }
      const spec = await specIn(file);
      if (spec && intake.spec) throw new Error('Open one spec at a time.');
      if (spec) intake.spec = { spec, fileName: file.name };
      else intake.data.push(file);
    } catch (cause) {
      throw new Error(`${file.name} was not opened. ${(cause as Error).message}`, { cause });
    }
  }
  return intake;
}

/** Returns the id of the last project. */
export function importProjects({ projects }: SortedFiles): string | undefined {
  return projects.map(({ content, files }) => createProject(content, files)).at(-1);
}

/** Copies the data, which is a list of files for each input, and returns the edit that puts it into a graph. */
export async function dataAdder(
  data: readonly (readonly File[])[],
  files: Map<string, Blob>,
): Promise<(graph: Graph) => { graph: Graph; added: string[] }> {
  const held = await Promise.all(data.map((group) => holdFiles(group, files)));
  return (graph) => {
    const added: string[] = [];
    for (const group of held) {
      const name = asInputName(sharedStem(group.map((file) => file.name)));
      const waiting = sourcesOf(graph).filter((source) => !source.file || !files.has(source.file.id));
      const isOnlyChoice = waiting.length === 1 && held.length === 1;
      const fed = waiting.find((source) => isOnlyChoice || source.name.toLowerCase() === name.toLowerCase());
      if (fed) {
        graph = updateSource(graph, fed.nodeId, asSourceFiles(group));
        continue;
      }
      const source = addSource(graph, { name, options: optionsFor(group[0].name), ...asSourceFiles(group) });
      const hasResult = graph.nodes.some((node) => node.kind === 'result');
      graph = hasResult ? source.graph : addResult(source.graph, { node: source.id }, 'result').graph;
      added.push(source.id);
    }
    return { graph, added };
  };
}
