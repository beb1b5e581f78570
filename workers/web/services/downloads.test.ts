import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { writeData } from '../../core/formats/write.ts';
import { runSteps } from '../../core/spec/run.ts';
import { setInput } from '../inputs.ts';
import { downloads } from './downloads.ts';

test('a format that is a folder is downloaded as a zip of the same files', async () => {
  const orders = [{ no: 1, größen: [{ name: 'L' }] }];
  const mapping = { table: 'orders', map: { no: true, größen: { table: 'größen', map: { name: true } } } };
  const { dataset } = await runSteps([{ op: 'tablemap', mapping }], { kind: 'value', data: orders }, {});
  const { blob, extension } = await downloads.write(setInput('shop', dataset), 'csv', {});
  const unzipped = Object.entries(unzipSync(new Uint8Array(await blob.arrayBuffer())));
  const { output } = await writeData(dataset, 'csv');
  expect(extension).toBe('zip');
  expect(unzipped.map(([name]) => name)).toContain('größen.csv');
  expect(unzipped.map(([name, bytes]) => ({ name, content: Buffer.from(bytes).toString() }))).toEqual(output.files);
});

test('a report’s title and note get the values of the parameters', async () => {
  const handle = setInput('sales', { kind: 'value', data: [{ shop: 'Elm', net: 1 }] });
  const report = { title: 'Sales in {year}', note: 'For {region}' };
  const params = { year: { type: 'number', default: 2025 }, region: { type: 'text', default: 'North' } };
  const { blob } = await downloads.write(handle, 'html', { report }, params, { params: { year: 2026 } });
  expect(await blob.text()).toMatch(/Sales in 2026.*For North/s);
});
