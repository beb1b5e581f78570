import { YOUNG_GENERATION } from '../../workers/node/heap.ts';
import { race, type Measure } from './race.ts';

export interface Line {
  job: string;
  target: string;
  measured: string;
  holds: boolean;
}

const FLIGHTS = 1_000_000;
const ORDERS = 100_000;
const SHEET_ROWS = 1_000_000;
const TREES = 100_000;

const ratio = (a: Measure, b: Measure): number => a.milliseconds / b.milliseconds;
export const shown = (times: number): string => times.toFixed(times < 2 ? 2 : times < 100 ? 1 : 0);
const took = ({ milliseconds }: Measure): string => `${Math.round(milliseconds).toLocaleString('en')} ms`;

async function raceAt(job: string, size: number, names: string[]): Promise<Record<string, Measure>> {
  // JSONata's time grows faster than the data, and on all of it is minutes. A fiftieth, times 50, flatters it.
  const parts = (name: string): number => (name === 'JSONata' ? 50 : 1);
  const measures = await race(
    job,
    names.map((name) => [name, size / parts(name)]),
  );
  return Object.fromEntries(
    names.map((name, index) => [
      name,
      {
        ...measures[index],
        milliseconds: measures[index].milliseconds * parts(name),
        cpu: measures[index].cpu * parts(name),
      },
    ]),
  );
}

export async function flights(): Promise<Line[]> {
  const peers = ['AlaSQL', 'lodash', 'd3', 'Arquero', 'JSONata'];
  const edits = ['edited aggregate', 'edited inner key', 'edited outer key'];
  const measures = await raceAt('flights', FLIGHTS, ['loop', 'Espalier', ...edits, 'DuckDB', ...peers]);
  const times = (name: string): number => measures[name].cpu / measures.loop.cpu;
  const listed = (names: string[]): string => names.map((name) => `${name} ${shown(times(name))}`).join(', ');
  return [
    {
      job: '1,000,000 flights by origin and destination',
      target: 'at most 2.5 times a hand-written loop, and ahead of every JavaScript peer',
      measured: `**${shown(times('Espalier'))}** (the loop takes ${Math.round(measures.loop.cpu)} ms of CPU); ${listed(['DuckDB', ...peers])}`,
      holds: times('Espalier') <= 2.5 && peers.every((peer) => times('Espalier') < times(peer)),
    },
    ...edits.map((edit) => ({
      job: `the same with an ${edit}`,
      target: 'no slower than the loop; aim to pass DuckDB',
      measured: `**${shown(times(edit))}**, ${times(edit) < times('DuckDB') ? 'ahead of' : 'behind'} DuckDB`,
      holds: times(edit) <= 1,
    })),
  ];
}

export async function csv(): Promise<Line[]> {
  const {
    Espalier,
    DuckDB,
    'Papa Parse with d3': papa,
  } = await raceAt('csv', FLIGHTS, ['Papa Parse with d3', 'Espalier', 'DuckDB']);
  const memory = ({ peakBytes, fileBytes }: Measure): number => peakBytes / fileBytes!;
  return [
    {
      job: 'the same from a CSV file, as a whole command',
      target: 'no slower than Papa Parse with d3; aim for half',
      measured: `**${shown(ratio(Espalier, papa))}** (they take ${took(papa)}); DuckDB ${shown(ratio(DuckDB, papa))}`,
      holds: ratio(Espalier, papa) <= 1,
    },
    {
      job: 'its peak memory',
      target: 'at most 12 times the file',
      measured: `**${shown(memory(Espalier))}** (the file has ${Math.round(Espalier.fileBytes! / 1e6)} MB); Papa Parse ${shown(memory(papa))}, DuckDB ${shown(memory(DuckDB))}`,
      holds: memory(Espalier) <= 12,
    },
  ];
}

function versus(job: string, target: string, most: number, ours: Measure, theirs: Measure): Line {
  const measured = `**${shown(ratio(ours, theirs))}** (${took(ours)} against ${took(theirs)})`;
  return { job, target, measured, holds: ratio(ours, theirs) <= most };
}

export async function orders(): Promise<Line[]> {
  const names = ['hash ids', 'hashing loop', 'own ids', 'normalizr', 'suggest', 'suggested tablemap'];
  const [hashed, loop, own, normalizr, suggest, suggested] = Object.values(await raceAt('orders', ORDERS, names));
  return [
    versus(
      '100,000 orders to tables with hash ids',
      'at most 1.2 times a loop with the same hashes',
      1.2,
      hashed,
      loop,
    ),
    versus("the same with the data's own ids", 'at most half the time of normalizr', 0.5, own, normalizr),
    versus('`suggest` on those orders', 'at most 3 times the `tablemap` that it proposes', 3, suggest, suggested),
  ];
}

export async function sheet(): Promise<Line[]> {
  const { split, tablemap } = await raceAt('sheet', SHEET_ROWS, ['split', 'tablemap']);
  return [
    versus(
      '`suggest --split` on 1,000,000 rows of 20 columns',
      'at most 3 times the `tablemap` that it proposes',
      3,
      split,
      tablemap,
    ),
  ];
}

export async function trees(): Promise<Line[]> {
  const { rewrite, reading } = await raceAt('trees', TREES, ['rewrite', 'reading']);
  return [versus('`rewrite` on 100,000 noisy trees', 'at most 20 times reading them', 20, rewrite, reading)];
}

export async function growth(): Promise<Line[]> {
  const jobs = [
    ['flights', 'flights', 'Espalier', FLIGHTS],
    ['flights, edited key', 'flights', 'edited inner key', FLIGHTS],
    ['flights from CSV', 'csv', 'Espalier', FLIGHTS],
    ['orders, hash ids', 'orders', 'hash ids', ORDERS],
    ['orders, own ids', 'orders', 'own ids', ORDERS],
    ['`suggest`', 'orders', 'suggest', ORDERS],
    ['`rewrite`, up to 100,000 trees', 'trees', 'rewrite', TREES / 10],
    ["`rewrite`, up to 1,000,000 trees, in the command's heap", 'trees', 'rewrite', TREES, YOUNG_GENERATION],
    ["`rewrite`, up to 1,000,000 trees, with Node's own young generation", 'trees', 'rewrite', TREES],
  ] as const;
  const lines: Line[] = [];
  for (const [title, job, name, size, ...flags] of jobs) {
    const entrants = [size, 10 * size].map((count): [string, number] => [name, count]);
    const [small, large] = await race(job, entrants, flags);
    const [time, memory] = [ratio(large, small), large.peakBytes / small.peakBytes];
    console.error(`time ${shown(time)}, memory ${shown(memory)}`);
    lines.push({
      job: `ten times the size: ${title}`,
      target: 'at most 12 times the time and memory',
      measured: `time **${shown(time)}**, memory **${shown(memory)}**`,
      holds: time <= 12 && memory <= 12,
    });
  }
  return lines;
}

export async function threads(): Promise<Line[]> {
  const lines: Line[] = [];
  for (const [title, job, name, size] of [
    ['hashing', 'orders', 'hash ids', ORDERS],
    ['`rewrite`', 'trees', 'rewrite', TREES],
  ] as const) {
    const [two, one] = await race(job, [
      ['two threads', size],
      [name, size],
    ]);
    const line = versus(
      `a second worker for ${title}`,
      'left out unless it takes at most 0.7 of the time',
      0.7,
      two,
      one,
    );
    lines.push({ ...line, holds: !line.holds });
  }
  return lines;
}
