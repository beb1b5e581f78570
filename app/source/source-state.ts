import { useState } from 'react';
import { create } from 'zustand';
import {
  fieldEntries,
  fieldNames,
  recordOf,
  type Findings,
  type ReadingOptions,
} from '../../workers/core/descriptions.ts';
import { useEngineQuery } from '../engine/query.ts';
import { useSource } from '../engine/run-state.ts';
import { findNode, updateSource, type Graph, type SourceNode } from '../graph/index.ts';
import { editGraph, useProject } from '../project/store.ts';

interface OpenDialog {
  nodeId: string;
  dialog: 'reading' | 'matching' | 'files';
  /** The columns of the file that has just been replaced. */
  formerColumns?: string[];
}

export const useSourceDialog = create<{ shown?: OpenDialog }>(() => ({}));

export function showSourceDialog(nodeId: string, dialog: OpenDialog['dialog'], formerColumns?: string[]): void {
  useSourceDialog.setState({ shown: { nodeId, dialog, formerColumns } });
}

export function closeSourceDialog(): void {
  useSourceDialog.setState({ shown: undefined });
}

export function findSource(graph: Graph, nodeId: string): SourceNode | undefined {
  const node = findNode(graph, nodeId);
  return node?.kind === 'source' ? node : undefined;
}

export function useSourceNode(nodeId: string): SourceNode | undefined {
  return useProject(({ graph }) => findSource(graph, nodeId));
}

/** What the reader found, also if it then failed. */
export function useFindings({ id, name }: SourceNode): Findings | undefined {
  const source = useSource(id);
  const { data, isLoading } = useEngineQuery(
    (engine) => (source.status === 'failed' ? engine.sources.findings(name) : undefined),
    [source],
  );
  return source.summary ?? (isLoading ? undefined : data);
}

/** They stay while the files are read again, so that controls keep their places and the focus. */
export function useLastFindings(node: SourceNode): Findings | undefined {
  const found = useFindings(node);
  const [last, setLast] = useState(found);
  if (found && found !== last) setLast(found);
  return found ?? last;
}

/** The declared columns that the file lacks. */
export function missingColumns({ options }: SourceNode, findings?: Findings): string[] {
  const present = new Set(findings?.columns.map(({ name }) => name));
  const isMissing = (name: string): boolean =>
    !present.has(name) && name !== options.fileColumn && name !== options.sheetColumn;
  return present.size ? fieldNames(options.columns ?? {}).filter(isMissing) : [];
}

/** An option that is set to nothing is detected again. */
export function setOptions(nodeId: string, patch: ReadingOptions): void {
  editGraph((graph) => {
    const entries = Object.entries({ ...findSource(graph, nodeId)?.options, ...patch });
    const isSet = (value: unknown): boolean =>
      typeof value === 'object' && value ? fieldNames(value).length > 0 : value !== undefined;
    return updateSource(graph, nodeId, { options: Object.fromEntries(entries.filter(([, value]) => isSet(value))) });
  });
}

/** A copy with this entry set, or without it. */
export function withEntry<T>(
  record: Record<string, T> | undefined,
  name: string,
  value: T | undefined,
): Record<string, T> {
  const entries = fieldEntries(record ?? {});
  return recordOf(value === undefined ? entries.filter(([key]) => key !== name) : [...entries, [name, value]]);
}
