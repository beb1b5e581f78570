import { readFileSync } from 'node:fs';
import { nested, reportSql } from './jobs/flight-report.ts';

// The script that a programmer would write instead of running Espalier: node csv-peer.js papa|duckdb FILE

async function withPapa(path: string) {
  const [{ default: Papa }, { reportByD3 }] = await Promise.all([import('papaparse'), import('./jobs/d3-report.ts')]);
  const options = { header: true, skipEmptyLines: true, dynamicTyping: { delay: true, distance: true } };
  return reportByD3(Papa.parse(readFileSync(path, 'utf8'), options).data);
}

async function withDuckDb(path: string) {
  const { DuckDBInstance } = await import('@duckdb/node-api');
  const database = await (await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' })).connect();
  return nested((await database.runAndReadAll(reportSql('read_csv($path)'), { path })).getRowObjects());
}

const [peer, path] = process.argv.slice(2);
console.log(JSON.stringify(await (peer === 'papa' ? withPapa : withDuckDb)(path), null, 2));
