import { temporal } from 'zundo';
import { create, useStore } from 'zustand';
import { emptyGraph, findNode, type Graph } from '../graph/index.ts';

/** What is saved, and what undo brings back. Source nodes name their data files, so those come back too. */
export interface ProjectDocument {
  name: string;
  graph: Graph;
}

export interface ProjectState extends ProjectDocument {
  selection: readonly string[];
  /** A new object each time that the canvas should bring a node into view. */
  reveal?: { id: string };
}

const UNDO_STEPS = 200;
const MERGE_MILLISECONDS = 1500;

export const useProject = create<ProjectState>()(
  temporal((): ProjectState => ({ name: '', graph: emptyGraph, selection: [] }), {
    partialize: ({ name, graph }): ProjectDocument => ({ name, graph }),
    equality: isSameDocument,
    limit: UNDO_STEPS,
  }),
);

export const currentGraph = (): Graph => useProject.getState().graph;

const history = useProject.temporal;
let lastMerge: { key: string; at: number } | undefined;

export function isSameDocument(a: ProjectDocument, b: ProjectDocument): boolean {
  return a.name === b.name && a.graph === b.graph;
}

function survivingSelection(graph: Graph): readonly string[] {
  const { selection } = useProject.getState();
  const kept = selection.filter((id) => findNode(graph, id));
  return kept.length === selection.length ? selection : kept;
}

export interface EditOptions {
  /** Edits that follow one another quickly under the same key are undone as one: typing, sliding. */
  merge?: string;
  /** `false` for a change that is saved but adds no undo step. */
  history?: boolean;
}

export function editGraph(change: (graph: Graph) => Graph, { merge, history: isStep = true }: EditOptions = {}): void {
  const before = currentGraph();
  const graph = change(before);
  if (graph === before) return;
  const now = performance.now();
  const merges = lastMerge !== undefined && lastMerge.key === merge && now - lastMerge.at < MERGE_MILLISECONDS;
  if (isStep) lastMerge = merge === undefined ? undefined : { key: merge, at: now };
  if (merges || !isStep) history.getState().pause();
  try {
    useProject.setState({ graph, selection: survivingSelection(graph) });
  } finally {
    history.getState().resume();
  }
}

export function renameProject(name: string): void {
  lastMerge = undefined;
  useProject.setState({ name });
}

/** Shows a document, and clears the undo history. */
export function showDocument({ name, graph }: ProjectDocument): void {
  lastMerge = undefined;
  useProject.setState({ name, graph, selection: survivingSelection(graph), reveal: undefined });
  history.getState().clear();
}

export function select(ids: readonly string[]): void {
  const { selection } = useProject.getState();
  if (ids.length !== selection.length || ids.some((id, i) => id !== selection[i]))
    useProject.setState({ selection: ids });
}

/** Selects a node and brings it into view. */
export function revealNode(id: string): void {
  useProject.setState({ selection: [id], reveal: { id } });
}

function stepHistory(direction: 'undo' | 'redo'): void {
  lastMerge = undefined;
  history.getState()[direction]();
  select(survivingSelection(currentGraph()));
}

export const undo = (): void => stepHistory('undo');
export const redo = (): void => stepHistory('redo');

export const useCanUndo = (): boolean => useStore(history, (state) => state.pastStates.length > 0);
export const useCanRedo = (): boolean => useStore(history, (state) => state.futureStates.length > 0);
