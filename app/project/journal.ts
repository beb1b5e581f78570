import { noteKeys, readNote, removeNote, writeNote } from '../ui/local-notes.ts';
import { readProject, writeChange, writeFiles } from './database.ts';
import type { ProjectChange, StoredProject } from './stored-project.ts';

// A closing tab does not wait for IndexedDB. So a change is first noted in localStorage, which is synchronous.

const PREFIX = 'unsaved.';

export function journalChange(change: ProjectChange): void {
  writeNote(PREFIX + change.project.writer, JSON.stringify(change));
}

export function forgetChange({ project }: ProjectChange): void {
  removeNote(PREFIX + project.writer);
}

/** The copy that takes a change which conflicts with another tab's. Every tab derives the same copy. */
export function conflictCopy(project: StoredProject): StoredProject {
  return { ...project, id: `${project.id}-${project.writer}`, name: `${project.name} (second tab)` };
}

function parseChange(text: string): ProjectChange | undefined {
  try {
    const change = JSON.parse(text) as ProjectChange;
    const { id, name, graph, writer } = change.project;
    return [id, name, graph, writer].every((part) => typeof part === 'string') ? change : undefined;
  } catch {
    return undefined;
  }
}

/** Stores the changes that tabs journalled but closed before saving. Harmless if the tab is still open. */
export async function replayJournal(): Promise<void> {
  for (const key of noteKeys(PREFIX)) {
    const text = readNote(key) ?? '';
    const change = parseChange(text);
    if (change && !(await writeChange(change))) {
      const original = await readProject(change.project.id);
      if (original && original.project.graph !== change.project.graph) {
        const copy = conflictCopy(change.project);
        await writeChange({ project: copy });
        await writeFiles(copy.id, original.files);
      }
    }
    if (readNote(key) === text) removeNote(key);
  }
}
