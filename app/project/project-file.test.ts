import { expect, test } from 'vitest';
import { parseJson } from '../../workers/core/data/parse-json.ts';
import { contentOf } from './document.ts';
import { isProjectFile, readProjectFile, writeProjectFile } from './project-file.ts';
import { newProject } from './stored-project.ts';

const config = parseJson('{"fields":[{"name":"k","value":{"b":1,"2024":12345678901234567890,"__proto__":2}}]}');
const graph = {
  nodes: [
    { id: 'a', kind: 'source', name: 'sales', options: {}, file: { id: 'f1', name: 'sales.csv', size: 4 } },
    { id: 'b', kind: 'step', type: 'dict', config, input: { node: 'a' } },
  ],
};
const project = newProject(contentOf({ name: 'Größe\n“1”', graph }));
const files = new Map([
  ['replaced', new Blob(['private'])],
  ['f1', new Blob([Uint8Array.of(10, 0, 255, 10)])],
]);

test('a project comes back as it went, without the data that it no longer names', async () => {
  const file = await writeProjectFile({ project, files });
  expect(await isProjectFile(new File([file], 'renamed.gz'))).toBe(true);
  const read = await readProjectFile(file);
  expect(read.content).toEqual({ name: project.name, graph: project.graph, fileNames: ['sales.csv'] });
  expect(read.content.graph).toContain('{"b":1,"2024":12345678901234567890,"__proto__":2}');
  expect([...read.files.keys()]).toEqual(['f1']);
  expect([...new Uint8Array(await read.files.get('f1').arrayBuffer())]).toEqual([10, 0, 255, 10]);
});

test('a file cut short or changed anywhere in its content is refused', async () => {
  const bytes = new Uint8Array(await (await writeProjectFile({ project, files })).arrayBuffer());
  for (let at = 10; at < bytes.length; at += 13) {
    await expect(readProjectFile(new Blob([bytes.subarray(0, at)]))).rejects.toThrow('damaged');
    await expect(readProjectFile(new Blob([bytes.with(at, ~bytes[at])]))).rejects.toThrow('damaged');
  }
});

test.each([
  [{ version: 2 }, 'newer version'],
  [{ graph: '{"nodes":[{"id":"a","kind":"result","name":"r","input":{"node":"a"}}]}' }, 'steps are damaged'],
])('%j is refused', async (change, reason) => {
  const file = await writeProjectFile({ project: { ...project, ...change }, files });
  await expect(readProjectFile(file)).rejects.toThrow(reason);
});
