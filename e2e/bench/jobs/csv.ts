import { spawnSync } from 'node:child_process';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { flights, writeCsv } from '../data.ts';
import { assertSameReport, reportByHand, reportSpec } from './flight-report.ts';
import type { Job } from './job.ts';

/** Makes a process tell its peak memory, in bytes, on standard error. So does the one that it starts for a larger heap. */
const TELL_PEAK = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS * 1024))';

function command(argumentsFor: (csv: string, spec: string) => string[]): Job[string] {
  return (size) => {
    const [csv, spec] = ['csv', 'json'].map((extension) =>
      join(process.env.BENCH_FOLDER!, `${process.pid}.${extension}`),
    );
    const rows = flights(size);
    const expected = reportByHand(rows);
    writeCsv(csv, rows);
    rows.length = 0;
    writeFileSync(spec, JSON.stringify(reportSpec()));
    return {
      run: () =>
        spawnSync(process.execPath, ['--import', TELL_PEAK, ...argumentsFor(csv, spec)], {
          encoding: 'utf8',
          maxBuffer: 1e8,
        }),
      check({ status, stdout, stderr }) {
        if (status !== 0) throw new Error(stderr);
        assertSameReport(JSON.parse(stdout), expected);
        const peakBytes = stderr.match(/^\d+$/gm).reduce((sum, peak) => sum + Number(peak), 0);
        return { peakBytes, fileBytes: statSync(csv).size };
      },
    };
  };
}

export const csvJob: Job = {
  'Papa Parse with d3': command((csv) => ['.cache/bench/csv-peer.js', 'papa', csv]),
  Espalier: command((csv, spec) => ['dist/node/espalier.js', 'run', spec, '--input', csv]),
  DuckDB: command((csv) => ['.cache/bench/csv-peer.js', 'duckdb', csv]),
};
