import { setTimeout } from 'node:timers/promises';
import { cpuTime } from './race.ts';
import { csvJob } from './jobs/csv.ts';
import { flightsJob } from './jobs/flights.ts';
import { ordersJob } from './jobs/orders.ts';
import { sheetJob } from './jobs/sheet.ts';
import { treesJob } from './jobs/trees.ts';

// One contender in a process of its own, so that none pays for another's garbage or compiled code.

const JOBS = { flights: flightsJob, csv: csvJob, orders: ordersJob, sheet: sheetJob, trees: treesJob };

const [job, name, size] = process.argv.slice(2);
const entry = await JOBS[job][name](Number(size));

async function timed() {
  await entry.before?.();
  gc!();
  // The collector goes on sweeping on another thread.
  await setTimeout(100);
  const [start, cpuBefore] = [performance.now(), cpuTime()];
  const result = await entry.run();
  return { result, milliseconds: performance.now() - start, cpu: cpuTime() - cpuBefore };
}

/** The first run warms the compiler up, and is the one whose memory and result are looked at. */
async function tryOut() {
  const { result } = await timed();
  const peakBytes = process.resourceUsage().maxRSS * 1024;
  return { peakBytes, ...(await entry.check(result)) };
}

if (process.send) {
  process.send(await tryOut());
  process.on('message', async () => {
    const { milliseconds, cpu } = await timed();
    process.send!({ milliseconds, cpu });
  });
} else {
  // Run by hand, as under a profiler.
  for (let round = 0; round < 8; round++) console.log((await timed()).cpu.toFixed(1));
}
