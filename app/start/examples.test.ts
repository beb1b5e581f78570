import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readData } from '../../workers/core/formats/read.ts';
import { writeData } from '../../workers/core/formats/write.ts';
import { parseSpec } from '../../workers/core/spec/check.ts';
import { runSpec } from '../../workers/core/spec/run.ts';
import { graphToSpec, specToGraph } from '../graph/index.ts';
import { examples } from './examples.ts';

test('every folder of examples is listed', () => {
  expect(examples.map(({ name }) => name).sort()).toEqual(readdirSync('public/examples').sort());
});

test.each(examples)('$name gives its expected result, also after a trip through the canvas', async (example) => {
  const folder = `public/examples/${example.name}`;
  const spec = parseSpec(readFileSync(`${folder}/spec.json`, 'utf8'));
  const inputs = {};
  for (const [name, fileName] of Object.entries(example.files)) {
    const reading = await readData(readFileSync(`${folder}/${fileName}`), { fileName, options: spec.inputs[name] });
    inputs[name] = reading.dataset;
  }
  const { dataset } = await runSpec(graphToSpec(specToGraph(spec)), inputs, {});
  const { output } = await writeData(dataset, 'json');
  await expect(output).toMatchFileSnapshot(`../../${folder}/expected.json`);
});
