import 'fake-indexeddb/auto';
import { beforeEach, expect, test, vi } from 'vitest';
import {
  dropUnusedFiles,
  listProjects,
  markDeleted,
  purgeDeleted,
  readProject,
  writeChange,
  writeFiles,
} from './database.ts';
import { journalChange, replayJournal } from './journal.ts';
import { newProject } from './stored-project.ts';

const methods = {
  getItem(key) {
    return this[key] ?? null;
  },
  setItem(key, text) {
    this[key] = text;
  },
  removeItem(key) {
    Reflect.deleteProperty(this, key);
  },
};

let base;
const edit = (writer, revision, graph) => ({ project: { ...base, writer, revision, graph }, base });
const storedGraph = async (id = base.id) => (await readProject(id))?.project.graph;

beforeEach(async () => {
  vi.stubGlobal('localStorage', Object.create(methods));
  base = newProject({ name: 'Sales', graph: '"f1"', fileNames: [] });
  await writeChange({ project: base });
  await writeFiles(
    base.id,
    new Map([
      ['f1', new Blob(['a'])],
      ['f2', new Blob(['b'])],
    ]),
  );
});

test('a writer follows itself, never goes back, and never overwrites another', async () => {
  expect(await writeChange(edit('one', 2, 'second'))).toBe(true);
  expect(await writeChange(edit('one', 1, 'first'))).toBe(true);
  expect(await writeChange(edit('two', 5, 'crossing'))).toBe(false);
  expect(await storedGraph()).toBe('second');
});

test('changes noted by two closed tabs are both stored, once', async () => {
  journalChange(edit('one', 1, 'from one'));
  journalChange(edit('two', 1, 'from two'));
  localStorage.setItem('espalier.unsaved.cut', '{"project":');
  await Promise.all([replayJournal(), replayJournal()]);
  const kept = (await listProjects()).filter(({ id }) => id.startsWith(base.id));
  expect(kept.map(({ name, graph }) => [name, graph])).toEqual([
    ['Sales', 'from one'],
    ['Sales (second tab)', 'from two'],
  ]);
  expect((await readProject(kept[1].id)).files.has('f1')).toBe(true);
  expect(Object.keys(localStorage)).toEqual([]);
});

test('data goes when no project names it any more', async () => {
  await dropUnusedFiles(base.id);
  await markDeleted(base.id, true);
  await purgeDeleted(Date.now() - 60_000);
  expect([...(await readProject(base.id)).files.keys()]).toEqual(['f1']);
  await purgeDeleted(Date.now() + 1);
  expect(await storedGraph()).toBeUndefined();
  await writeChange({ project: base });
  expect((await readProject(base.id)).files.size).toBe(0);
});
