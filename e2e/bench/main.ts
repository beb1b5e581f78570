import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { edits, prepare, sales, salesGrowth, workbook } from './sales/parts.ts';
import { salesStudio } from './sales/studio.ts';
import { studio } from './studio.ts';
import { csv, flights, growth, orders, sheet, threads, trees, type Line } from './targets.ts';

// npm run bench [-- PART…]

const PARTS = {
  sales,
  edits,
  prepare,
  workbook,
  'sales-growth': salesGrowth,
  'sales-studio': salesStudio,
  flights,
  csv,
  orders,
  sheet,
  trees,
  threads,
  growth,
  studio,
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!wanted.every((name) => Object.hasOwn(PARTS, name))) {
  console.error(`The parts of the benchmark are ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}

const isKept = process.env.BENCH_FOLDER !== undefined;
const folder = (process.env.BENCH_FOLDER ??= mkdtempSync(join(tmpdir(), 'espalier-bench-')));
const row = ({ job, target, measured, holds }: Line): string =>
  `| ${job} | ${target} | ${measured} | ${holds ? 'met' : '**missed**'} |`;
const lines: Line[] = [];
try {
  for (const name of wanted) lines.push(...(await PARTS[name]()));
} finally {
  if (!isKept) rmSync(folder, { recursive: true });
  console.log(
    `\n${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}\n`,
  );
  console.log(['| job | target | measured | |', '| --- | --- | --- | --- |', ...lines.map(row)].join('\n'));
}
