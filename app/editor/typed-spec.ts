import { create } from 'zustand';
import { stringifyJson, type Spec } from '../../workers/core/descriptions.ts';
import { graphToSpec, specToGraph } from '../graph/index.ts';
import { useSession } from '../project/session.ts';
import { editGraph, renameProject, useProject, type ProjectDocument } from '../project/store.ts';
import { toast } from '../ui/index.ts';
import { readSpecText } from './spec-text.ts';

interface Typed {
  text: string;
  /** The canvas's spec that it was typed over, or that it became. */
  over: string;
  /** `checking`: the worker has yet to answer. `overtaken`: the canvas changed before it did, and the user must choose. */
  status: 'checking' | 'overtaken' | 'settled';
}

/** Kept outside the editor, to survive a change of tab. */
export const useTyped = create<{ typed?: Typed }>(() => ({}));

export const discardTyped = (): void => useTyped.setState({ typed: undefined });

useSession.subscribe(({ id }, before) => id !== before.id && discardTyped());

export const specText = ({ graph, name }: ProjectDocument): string => stringifyJson(graphToSpec(graph, name), 2);

const currentText = (): string => specText(useProject.getState());

/** The typed text, unless a later edit on the canvas has replaced it. */
export function shownText(typed: Typed | undefined, current: string): string | undefined {
  return typed && (typed.status !== 'settled' || typed.over === current) ? typed.text : undefined;
}

function showOnCanvas(spec: Spec): void {
  const before = useProject.getState();
  const graph = specToGraph(spec, before.graph);
  if (specText({ ...before, graph }) !== specText(before)) editGraph(() => graph, { merge: 'spec' });
  if (spec.name && spec.name !== before.name) renameProject(spec.name);
}

/** Shows the text on the canvas, if it is a valid spec and would undo no edit made there since. */
export async function applyTyped(text: string): Promise<void> {
  const { typed: earlier } = useTyped.getState();
  const over = earlier && earlier.status !== 'settled' ? earlier.over : currentText();
  const wasOvertaken = earlier?.status === 'overtaken';
  const typed: Typed = { text, over, status: wasOvertaken ? 'overtaken' : 'checking' };
  useTyped.setState({ typed });
  const { spec } = await readSpecText(text);
  if (useTyped.getState().typed !== typed) return;
  if (currentText() === over) {
    if (spec) showOnCanvas(spec);
    useTyped.setState({ typed: { text, over: currentText(), status: 'settled' } });
  } else if (!wasOvertaken) {
    useTyped.setState({ typed: { ...typed, status: 'overtaken' } });
    toast('What you typed in the Spec tab has not been applied. It is kept there.');
  }
}

/** Applies the text in place of the edits that overtook it. */
export function forceTyped(text: string): Promise<void> {
  discardTyped();
  return applyTyped(text);
}
