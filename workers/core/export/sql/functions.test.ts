import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { stringifyJson } from '../../data/stringify-json.ts';
import { localDay } from '../../formula/bind-calls.ts';
import { loadPatterns } from '../../formula/functions/patterns.ts';
import { runSpec } from '../../spec/run.ts';
import { exportFlow } from '../export-flow.ts';
import { openDuckdb, openPglite } from '../testing/databases.ts';
import { PARAMS } from '../testing/random-calls.ts';
import { Dice, POOLS } from '../testing/random-spec.ts';

// The random flows reach a function only now and then. Here each meets every value of the pools.

let databases;
beforeAll(async () => {
  databases = [await openDuckdb(), await openPglite()];
  await loadPatterns();
});
afterAll(() => Promise.all(databases.map((database) => database.close())));

const specOf = (steps) => ({
  espalier: 1,
  inputs: { t: {} },
  params: PARAMS,
  flows: [{ name: 'out', from: 't', steps }],
});
const each = (expr) => [{ op: 'map', steps: [{ op: 'dict', fields: [{ name: 'it', expr }] }] }];
const exported = (target, steps, data, values = {}) =>
  exportFlow(specOf(steps), { ...values, target, samples: new Map([['t', { kind: 'value', data }]]) }).code;
const texts = (items) => items.map((item) => stringifyJson(item)).sort();

async function expectSame({ target, results }, steps, data, values) {
  const { dataset } = await runSpec(specOf(steps), { t: { kind: 'value', data } }, values);
  const rows = await results(exported(target, steps, data, values));
  expect.soft(texts(rows), `${target}: ${JSON.stringify(steps)}`).toEqual(texts(dataset.data));
}

const pairs = (as, bs) => [...as, null].flatMap((a) => [...bs, null].map((b) => ({ a, b })));

async function agree([aType, bType], data, formulas, values?) {
  for (const database of databases) {
    await database.fill('t', { a: aType, b: bType }, data);
    for (const formula of formulas) await expectSame(database, each(`[a, b, ${formula}]`), data, values);
  }
}

const TEXTS = [
  ...POOLS.text,
  'a.b.c',
  'aaa',
  'e\u0301e\u0301 x',
  "jean-luc  o'NEIL\t3rd",
  'İSTANBUL ⓐ',
  '.',
  '[a]\r\n',
];

test('text functions', () =>
  agree(['text', 'text'], pairs(TEXTS, TEXTS), [
    'left(a, length(b)), right(a, length(b)), padStart(a, 7, b), padStart(a, length(b), "0")',
    'before(a, b), after(a, b), before(a, b, -1), after(a, b, -1)',
    'matches(a, "$$"), matches(a, "a$b"), matches(a, "x.y"), matches(a, "(?i)^ITEM")',
    'proper(a), squeeze(a & "  " & b), least(a, b), greatest(a, b, "a"), ifError(number(a), length(b))',
  ]));

const DAYS = [...POOLS.date, '2024-01-31', '2021-01-03', '2024-12-30', '2023-02-28'];
const ON_DATES = [
  'week(a), weekYear(a), hour(a), minute(a), addDays(a, -400), addMonths(a, 13), addMonths(a, -month(b))',
  ['day', 'week', 'month', 'quarter', 'year'].map((unit) => `startOf(a, "${unit}"), endOf(a, "${unit}")`).join(),
  'monthsBetween(a, b), secondsBetween(a, b), least(a, b), greatest(a, b, "2024-01-01")',
  `format(a, "y yy Q QQ QQQ M MM MMM MMMM d dd E EEEE 'o''clock' H HH h hh m mm s ss S SSS a X XX XXX")`,
];

test('date functions', async () => {
  await agree(['date', 'date'], pairs(DAYS, DAYS), ON_DATES);
  const moments = [...DAYS, ...POOLS.time, '2024-03-10 12:00', '2024-03-10T00:10-00:30'];
  await agree(['text', 'text'], pairs(moments, moments), ON_DATES);
  const times = ['0:05', '09:30', '23:59:59.25'];
  await agree(['text', 'text'], pairs(times, times), [
    'hour(a), minute(a), secondsBetween(a, b), format(a, "h:mm a"), seconds(a), seconds("-10" & coalesce(b, "0:00"))',
  ]);
});

test('number functions', async () => {
  const formats = ['0', '00000', '#,##0.00', '0.0%', '0.0##', '#.##', "$#,##0;('-'#,##0)"];
  const formulas = [
    formats.map((pattern) => `format(a, "${pattern}")`).join(),
    'power(a, 0), power(a, 2), power(a, -1), power(a, 0.5), sqrt(a), least(a, b), greatest(a, b, 1)',
    'case(a > b, a, a < 0, b), case(a, "some", b, "other", "none")',
  ];
  const numbers = [...POOLS.float, 0, 0.5, -0.004, 0.0005, 999.995, 1 / 3, 1e21, -1234567.891];
  await agree(['float8', 'float8'], pairs(numbers, [0.1, -3]), formulas);
  await agree(['integer', 'float8'], pairs(POOLS.int, [0.1, -3]), [...formulas, 'power(a, 3)']);
});

test('stdev, percentile and grand', async () => {
  const dice = new Dice(fc.sample(fc.nat(), 1)[0]);
  const data = dice.some(200, 200, () => ({
    a: dice.below(40),
    b: dice.below(6) ? (dice.below(10 ** (1 + dice.below(8))) - 50) / 100 : null,
  }));
  const figures = 'stdev(b), stdev(a * 3 + floor(b)), percentile(b, 0.9), percentile(b, 1), sum(b) / grand(sum(b))';
  const dict = { op: 'dict', fields: [{ name: 'it', expr: `[key(), ${figures}]` }] };
  for (const database of databases) {
    await database.fill('t', { a: 'integer', b: 'float8' }, data);
    await expectSame(database, [{ op: 'groupby', key: 'a', each: [dict] }], data);
  }
});

test('a pattern gives the same or is refused, and in DuckDB never', async () => {
  const dice = new Dice(fc.sample(fc.nat(), 1)[0]);
  const atom = (depth) =>
    depth && !dice.below(4)
      ? `(${dice.pick(['', '?:'])}${choice(depth - 1)})`
      : dice.pick(['a', 'b', 'S', '-', '\\.', '.', '\\d', '\\w', '\\s', '\\W', '[a-c]', '[^a]', '[\\d.-]', '😀']);
  const piece = (depth) =>
    dice.below(10)
      ? atom(depth) + dice.pick(['', '', '', '*', '+', '?', '{2}', '{1,2}', '+?'])
      : dice.pick(['^', '$', '\\b']);
  const choice = (depth) =>
    dice.some(1, dice.pick([1, 1, 2]), () => dice.some(1, 3, () => piece(depth)).join('')).join('|');
  const data = dice.some(40, 40, () => ({ a: dice.some(0, 7, () => dice.pick([...'aaabbcs12-. \né😀'])).join('') }));
  let refused = 0;
  const runs = Number(process.env.RUNS ?? 40);
  for (const database of databases) await database.fill('t', { a: 'text' }, data);
  for (let run = 0; run < runs; run++) {
    const pattern = `"${dice.pick(['', '', '', '(?i)'])}${choice(2)}"`;
    for (const call of [
      `matches(a, ${pattern})`,
      `extract(a, ${pattern})`,
      `replacePattern(a, ${pattern}, "<$0\\$1>")`,
    ]) {
      for (const database of databases) {
        await expectSame(database, each(`[a, ${call}]`), data).catch((error) => {
          expect(error.message, call).toMatch(/SQL cannot match \w+\(\) with the pattern .* in PostgreSQL/);
          refused++;
        });
      }
    }
  }
  expect(refused).toBeLessThan(runs * 1.9);
}, 300_000);

test('a parameter is a quoted value, and today is the given day or the database’s', async () => {
  const text = "'; DROP TABLE t; --\\\n$$";
  const data = [{ a: text, b: '2026-04-01' }];
  const formula = 'a = param("text"), param("int") * -1, 1 - param("int"), param("bool"), daysBetween(b, today())';
  await agree(['text', 'date'], data, [formula], { params: { text, int: -5 }, today: '2026-04-15' });
  for (const { target, results } of databases) {
    const query = exported(target, each(`abs(daysBetween(today(), "${localDay()}")) < 2`), data);
    expect(query).toContain('current_date');
    expect(await results(query)).toEqual([{ it: true }]);
  }
});

test.each([
  ['ifError(date(a, "dd/MM/yyyy"))', 'ifError() around anything but number()'],
  ['power(b, 12)', 'power() with the exponent 12'],
  ['matches(a, a)', 'matches() with a pattern that varies'],
  ['extract(a, "a|ab")', 'extract() with the pattern "a|ab" in PostgreSQL'],
])('%s is refused by name', (formula, message) => {
  expect(() => exported('postgres', each(formula), [{ a: 'x', b: 0.5 }])).toThrow(message);
});
