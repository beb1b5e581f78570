import { create } from 'zustand';
import { onStoredChange } from './changes.ts';
import { dataFiles } from './data-files.ts';
import { dropUnusedFiles, readProject } from './database.ts';
import { contentOf, documentOf, filesNamedIn } from './document.ts';
import { save, unsavedOf } from './saving.ts';
import { currentGraph, isSameDocument, select, showDocument, useProject } from './store.ts';
import {
  isSameStamp,
  randomId,
  type DataFiles,
  type ProjectContent,
  type ProjectWithData,
  type Stamp,
  type StoredProject,
} from './stored-project.ts';

/** The id of the open project. */
export const useSession = create<{ id?: string }>(() => ({}));

/** The open project as it is now, with the data that it names. */
function openContent(): { content: ProjectContent; files: DataFiles } {
  const document = useProject.getState();
  const named = new Set(filesNamedIn(document.graph).map(({ id }) => id));
  return { content: contentOf(document), files: new Map([...dataFiles].filter(([id]) => named.has(id))) };
}

export interface SessionEvents {
  /** An edit conflicted with one from another tab, and was saved in this copy. */
  onCopied(copy: StoredProject): void;
  onDeleted(): void;
}

/**
 * Shows a project, saves each change, and follows other tabs' changes. Returns a function that closes it.
 * Throws, with nothing changed, if it cannot be read.
 */
export function openSession(opened: ProjectWithData, { onCopied, onDeleted }: SessionEvents): () => void {
  let current: StoredProject;
  let base: Stamp | undefined;
  let writer: string;
  let isOpen = true;
  let isShowing = false;

  function show({ project, files }: ProjectWithData): void {
    const document = documentOf(project);
    const unsaved = unsavedOf(project.id);
    current = project;
    // A pending save is continued. Otherwise this tab becomes a new writer, starting from the stored project.
    base = unsaved ? unsaved.base : { writer: project.writer, revision: project.revision };
    writer = unsaved ? project.writer : randomId();
    for (const [id, blob] of files) if (!dataFiles.has(id)) dataFiles.set(id, blob);
    isShowing = true;
    showDocument(document);
    isShowing = false;
  }

  function saveChange(): void {
    const { content, files } = openContent();
    const stamp = { writer, revision: current.revision + 1 };
    current = { ...current, ...content, ...stamp, changedAt: Date.now(), deletedAt: undefined };
    void save({ project: current, base, files, onCopied: (copy) => isOpen && onCopied(copy) });
  }

  async function follow(): Promise<void> {
    const known = current;
    const stored = await readProject(known.id);
    if (!stored || !isOpen || current !== known || unsavedOf(known.id)) return;
    if (stored.project.deletedAt !== undefined) return onDeleted();
    const hasNewData = filesNamedIn(currentGraph()).some(({ id }) => !dataFiles.has(id) && stored.files.has(id));
    if (hasNewData || !isSameStamp(stored.project, current)) show(stored);
  }

  // If that fails, the next change here goes into a copy, so nothing is overwritten.
  const tryToFollow = (): void => void follow().catch(() => {});

  dataFiles.clear();
  select([]);
  show(opened);
  useSession.setState({ id: opened.project.id });
  dropUnusedFiles(opened.project.id).catch(() => {});
  const stopSaving = useProject.subscribe((now, before) => {
    if (!isShowing && !isSameDocument(now, before)) saveChange();
  });
  const stopFollowing = onStoredChange((id) => id === current.id && tryToFollow());
  return () => {
    isOpen = false;
    stopSaving();
    stopFollowing();
    useSession.setState({ id: undefined });
  };
}
