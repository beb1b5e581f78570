import { counted, inNaturalOrder, patternFor } from '../../workers/core/descriptions.ts';
import { updateSource } from './edit.ts';
import type { DataFile, Graph, SourceNode } from './graph.ts';
import { findNode } from './walk.ts';

export type SourceFiles = Pick<SourceNode, 'file' | 'moreFiles'>;

export function filesOf({ file, moreFiles = [] }: SourceFiles): DataFile[] {
  return file ? [file, ...moreFiles] : [];
}

/** In the order in which the command reads a pattern. A later file takes the place of one of the same name. */
export function asSourceFiles(files: readonly DataFile[]): SourceFiles {
  const byName = new Map(files.map((file) => [file.name, file]));
  const [file, ...more] = inNaturalOrder([...byName.values()], ({ name }) => name);
  return { file, moreFiles: more.length ? more : undefined };
}

export function withMoreFiles(graph: Graph, id: string, added: readonly DataFile[]): Graph {
  const node = findNode(graph, id);
  return node?.kind === 'source' ? updateSource(graph, id, asSourceFiles([...filesOf(node), ...added])) : graph;
}

/** `sales.csv`; for several files `sales-*.csv`, or `12 files` if their names have nothing in common. */
export function titleOfFiles(names: readonly string[]): string | undefined {
  if (names.length < 2) return names.at(0);
  const pattern = patternFor(names);
  return /^\*(\.\w+)*$/.test(pattern) ? counted(names.length, 'file') : pattern;
}

export function sourceTitle(source: SourceFiles & { name: string }): string {
  return titleOfFiles(filesOf(source).map(({ name }) => name)) ?? source.name;
}
