import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { EspalierError } from '../../data/problem.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import { typeOf } from '../../data/types/input-types.ts';
import { runSpec } from '../../spec/run.ts';
import { exportFlow, tableOfType } from '../export-flow.ts';
import { openDuckdb, openPglite } from '../testing/databases.ts';
import { PARAMS } from '../testing/random-calls.ts';
import { Dice, POOLS, randomSteps, randomValue, TABLES } from '../testing/random-spec.ts';
import { writeQuery } from './write-query.ts';

const RUNS = Number(process.env.RUNS ?? 150);
const today = '2024-03-31';

let databases;
beforeAll(async () => void (databases = [await openDuckdb(), await openPglite()]));
afterAll(() => Promise.all(databases.map((database) => database.close())));

const specOf = (steps, inputs) => ({
  espalier: 1,
  inputs: Object.fromEntries(Object.keys(inputs).map((name) => [name, {}])),
  params: PARAMS,
  flows: [{ name: 'out', from: Object.keys(inputs)[0], steps }],
});
const datasets = (inputs) => Object.entries(inputs).map(([name, data]) => [name, { kind: 'value', data }]);
const inEngine = async (spec, inputs) =>
  (await runSpec(spec, Object.fromEntries(datasets(inputs)), { today })).dataset.data;

/** The databases write -0 where the engine has 0. */
const comparable = (value) =>
  JSON.parse(stringifyJson(value), (_, part) => (typeof part === 'number' ? part + 0 : part));

const withoutNulls = (value) => JSON.parse(JSON.stringify(comparable(value), (_, part) => part ?? undefined));

describe('random flows on random data', () => {
  const SQL_TYPES = { int: 'integer', float: 'float8', text: 'text', bool: 'boolean', date: 'date', time: 'text' };
  const columnsOf = (fields) =>
    Object.fromEntries(Object.entries(fields).map(([name, type]) => [name, SQL_TYPES[type] ?? 'json']));
  const rowsOf = (dice, table, least, most) =>
    dice.some(least, most, () => randomValue(dice, { fields: TABLES[table] }, false));
  const types = Object.fromEntries(
    Object.keys(TABLES).map((table) => [table, typeOf(rowsOf(new Dice(1), table, 200, 200))]),
  );

  test('give the same in the engine, DuckDB and PostgreSQL', { timeout: 60_000 + RUNS * 500 }, async () => {
    let compared = 0;
    let inputs;
    for (const [run, seed] of fc.sample(fc.noBias(fc.nat()), RUNS).entries()) {
      const dice = new Dice(seed);
      if (run % 15 === 0) {
        inputs = {
          sales: rowsOf(dice, 'sales', run === 15 ? 0 : 8, run === 15 ? 0 : 24),
          people: rowsOf(dice, 'people', 0, 10),
        };
        for (const database of databases) {
          for (const table in inputs) await database.fill(table, columnsOf(TABLES[table]), inputs[table]);
        }
      }
      const spec = specOf(randomSteps(dice), inputs);
      const expected = await inEngine(spec, inputs).catch((error) => error);
      if (expected instanceof EspalierError) {
        expect(expected.fault, expected.message).toBe('data');
        continue;
      }
      for (const { target, results } of databases) {
        let query;
        try {
          query = writeQuery(spec, {
            target,
            today,
            keepsOrder: true,
            tableOf: (input) => tableOfType(spec, input, types[input]),
          });
        } catch (error) {
          expect(error.message).toMatch(/^flows\[0\].*: SQL cannot match /);
          continue;
        }
        const place = `${target}: ${JSON.stringify(spec.flows[0].steps)}\n${query.text}\n`;
        const rows = await results(query.text).catch((error) => error.message);
        // Which is first among times with and without offsets can depend on the order of the rows.
        if (/m(in|ax)\(\) of times with offsets beside/.test(String(rows))) continue;
        compared++;
        // A table with no rows still has columns to add to others, which a list of no records has not.
        const inForm = /"op":"(append|join)"/.test(place) ? withoutNulls : comparable;
        expect(inForm(rows), place).toEqual(inForm(query.isList ? expected : [expected]));
      }
    }
    expect(compared).toBeGreaterThan(RUNS * 2 * 0.85);
  });
});

describe('exported queries', () => {
  const exported = (target, steps, inputs, samples = inputs) =>
    exportFlow(specOf(steps, inputs), { target, samples: new Map(datasets(samples)) }).code;

  /** Each input is `[columns, rows]`. The flow sorts, or gives one item, so that the order is settled. */
  async function agree(steps, tables, { withSamples = true, only = databases } = {}) {
    const inputs = Object.fromEntries(Object.entries(tables).map(([name, [, rows]]) => [name, rows]));
    const expected = await inEngine(specOf(steps, inputs), inputs);
    for (const { target, fill, results } of only) {
      for (const [name, [columns, rows]] of Object.entries(tables)) await fill(name, columns, rows);
      const rows = await results(exported(target, steps, inputs, withSamples ? inputs : {}));
      const texts = (list) => list.map((item) => stringifyJson(item));
      expect(texts(rows), target).toEqual(texts(Array.isArray(expected) ? expected : [expected]));
    }
  }
  const apply = (expr) => ({ op: 'dict', fields: [{ name: 'it', expr }] });

  test('add up shares of a window', async () => {
    const steps = [{ op: 'window', fields: [{ name: 's', expr: 'v / across(sum(v))' }] }, apply('sum(s)')];
    await agree(steps, { sales: [{ v: 'integer' }, [{ v: 1 }, { v: 3 }]] });
  });

  test('keep names and values as text', async () => {
    const nasty = [
      '"; DROP TABLE t; --',
      "'); DROP TABLE t; --",
      'a\\',
      'line\n  break\r',
      '$$ $1 */ ?',
      '__proto__',
      '2024',
    ];
    const columns = Object.fromEntries(nasty.map((name) => [name, 'text']));
    const rows = nasty.map((value) => Object.fromEntries(nasty.map((name) => [name, value])));
    const fields = nasty.flatMap((name) => [
      { name: `${name}!`, value: name },
      { name, expr: `\`${name}\` = '${name.replaceAll("'", "''")}'` },
    ]);
    await agree(
      [
        { op: 'compute', fields },
        { op: 'sort', by: [{ expr: '0' }] },
      ],
      { [nasty[0] + nasty[3]]: [columns, rows] },
    );
    const spec = {
      ...specOf([], { t: [] }),
      flows: [{ name: 'x\nDROP TABLE t;', from: 't', steps: [apply('count()')] }],
    };
    expect(exportFlow(spec, { target: 'postgres', samples: new Map() }).code).not.toMatch(/^DROP/m);
  });

  test('keep long integers exact', () =>
    agree([apply('[sum(n), max(n) * max(n) + 1, text(min(n)), min(n) % 10, countDistinct(n)]')], {
      t: [{ n: 'bigint' }, [{ n: 9007199254740993n }, { n: 9007199254740992n }, { n: -9223372036854775807n }]],
    }));

  test('sum fractions as the engine does', () =>
    agree([apply('[sum(x) = 100, round(avg(x), 1)]')], { t: [{ x: 'float8' }, Array(1000).fill({ x: 0.1 })] }));

  test('calculate with decimals as the engine does, at any size', async () => {
    const dice = new Dice(fc.sample(fc.nat(), 1)[0]);
    const number = (power) => {
      const digits = dice.some(1, dice.pick([2, 4, 8, 15, 17]), () => dice.pick([0, 1, 2, 3, 4, 5, 5, 7, 8, 9, 9, 9]));
      const value = Number(`${dice.pick(['', '-'])}0.${digits.join('')}e${power + dice.below(4)}`);
      // The engine takes whole numbers of 16 digits and more as integers.
      return Math.abs(value) > 1e6 && Number.isSafeInteger(value) ? 0.5 : value + 0;
    };
    const rows = dice.some(RUNS * 4, RUNS * 4, () => {
      const power = dice.pick([-30, -9, -3, 0, 0, 0, 2, 5, 9, 25]);
      return { a: number(power), b: number(power) };
    });
    const table = (type) => ({ t: [{ a: type, b: type }, rows] });
    const each = (expr) => [{ op: 'map', expr }];
    await agree(each('[a, b, a + b, a - b, a * b, a / b]'), table('float8'));
    // Outside this range, the last digit of a sum with a long term may differ.
    const pairs = rows.filter(({ a, b }) => [a, b].every((x) => Math.abs(x) > 1e-3 && Math.abs(x) < 1e10));
    const edges = [9999999999999.99, 99999999.9999999, 1.000000000000001, 1000000000.00001, 1e10].map((a) => ({
      a,
      b: -0.07,
    }));
    await agree(each('[a, b, sum([a, b]), avg([a, b, a]), median([a, b]), round(a, 2), round(a, -1)]'), {
      t: [{ a: 'float8', b: 'float8' }, [...pairs, ...edges]],
    });
    await agree(each('[a, b, a % b]'), table('float8'), { only: [databases[0]] });
  });

  test.each(['float8', 'numeric(14, 2)'])('add up amounts in a column of %s to the cent', (type) => {
    const dice = new Dice(fc.sample(fc.nat(), 1)[0]);
    const cents = () => (dice.below(10 ** (2 + dice.below(7))) - 50) / 100;
    const rows = dice.some(300, 300, () => ({ g: dice.below(60), a: cents(), q: dice.below(9) }));
    const figures =
      '[sum(a), avg(a), median(a), sum(a * q), sum(round(a * 0.15, 2)), sum(a % 7), sum(a) - outer(sum(a))]';
    return agree(
      [
        {
          op: 'groupby',
          key: 'g',
          each: [
            {
              op: 'dict',
              fields: [
                { name: 'g', expr: 'key()' },
                { name: 'figures', expr: figures },
              ],
            },
          ],
        },
        { op: 'sort', by: [{ expr: 'g' }] },
      ],
      { t: [{ g: 'integer', a: type, q: 'integer' }, rows] },
    );
  });

  test('stay short where a formula has many operations', () =>
    agree([{ op: 'map', expr: Array(12).fill('x * 1.1').join(' + ') }], { t: [{ x: 'float8' }, [{ x: 0.7 }]] }));

  test('compare times as days and instants', () => {
    const texts = [...POOLS.date, ...POOLS.time, '2023-12-31 23:30:00', '0000-00-00 00:00:00', 'soon', null];
    const rows = texts.flatMap((a) => texts.map((b) => ({ a, b })));
    const expr =
      '[a, b, a = b, a < b, a >= b, a <= "2023-12-31", "2024-01-01" = a, a in split(b, ","), contains([b], a)]';
    const by = [{ expr: 'a' }, { expr: 'b', natural: true, desc: true }];
    return agree(
      [
        { op: 'sort', by },
        { op: 'map', expr },
      ],
      { t: [{ a: 'text', b: 'text' }, rows] },
    );
  });

  test('find the first and last instant', () =>
    agree([apply('[min(at), max(at)]')], {
      t: [
        { at: 'text' },
        ['2024-01-01T01:00+05:00', '2023-12-31T23:00-05:00', '2024-01-01T00:00Z'].map((at) => ({ at })),
      ],
    }));

  test('sort naturally in any script', () => {
    const ranges = [
      [0x20, 0x180],
      [0x1cd, 0x1f0],
      [0x386, 0x3cf],
      [0x400, 0x460],
      [0x900, 0x960],
      [0x1e00, 0x1f00],
      [0x304b, 0x3060],
    ];
    const letters = ranges.flatMap(([from, to]) =>
      Array.from({ length: to - from }, (_, i) => String.fromCodePoint(from + i)),
    );
    const texts = [
      ...letters.flatMap((c) => [`${c}2`, `${c}10`]),
      'e\u03013',
      'a007b',
      'a7a',
      'a0',
      '1.10',
      '1.9',
      '',
      null,
    ];
    return agree([{ op: 'sort', by: [{ expr: 't', natural: true }] }], {
      t: [{ t: 'text' }, texts.map((t) => ({ t }))],
    });
  });

  test('hold where whole numbers stand in a column of decimals', async () => {
    for (const type of ['float8', 'numeric(10, 2)']) {
      await agree([apply('[join(a), join(a % b), join(a * b - 1)]')], {
        t: [
          { a: type, b: type },
          [
            { a: -7, b: 3 },
            { a: 10, b: -4 },
          ],
        ],
      });
    }
  });

  test('write numbers as the engine does', () =>
    agree([apply('join(x)')], {
      t: [{ x: 'float8' }, [1e21, 1.5e300, 1e20, 1e-6, -1.25e-7, 0.1 + 0.2, 100, -0, 1e15 + 0.5].map((x) => ({ x }))],
    }));

  test('read dates and times', () =>
    agree([apply(`[max(at), year(max(at)), sum(day(at)), list(date(t, "d.M.yyyy HH:mm")), list(weekday(zoned))]`)], {
      t: [
        { at: 'timestamp', t: 'text', zoned: 'text' },
        [{ at: '2024-12-31T23:30:00', t: ' 1.2.2024 08:05', zoned: '2024-03-31T23:30:00-05:00' }],
      ],
    }));

  test('change the case of letters in any script', () => {
    const letters = Array.from({ length: 0x500 }, (_, i) => String.fromCodePoint(i + 0x20)).filter(
      (c) => c.toUpperCase().length === 1 && (c < '\u0180' || c >= '\u0370'),
    );
    return agree([apply('list([upper(t), lower(t)])')], {
      t: [{ t: 'text' }, [{ t: letters.join(' ') }, { t: 'Straße İ ΟΔΟΣ. Σ' }]],
    });
  });

  test('build records of more fields than a function takes arguments', () => {
    const row = Object.fromEntries(Array.from({ length: 130 }, (_, i) => [`c${i}`, i]));
    return agree([], { t: [Object.fromEntries(Object.keys(row).map((name) => [name, 'integer'])), [row]] });
  });

  test('need no sample where the use of a column tells its type', () => {
    const fields = [
      { name: 'name', expr: 'key()' },
      { name: 'share', expr: 'sum(sales) / outer(sum(sales))' },
      { name: 'top', expr: 'max(sales)' },
    ];
    const steps = [
      { op: 'filter', expr: 'sales > 1 and name != "x"' },
      { op: 'groupby', key: 'name', each: [{ op: 'dict', fields }] },
      { op: 'sort', by: [{ expr: 'name' }] },
    ];
    const rows = [
      ['b', 4],
      ['B', 10],
      ['a', 9],
      ['a', 10],
      ['x', 5],
    ].map(([name, sales]) => ({ name, sales }));
    return agree(steps, { t: [{ name: 'text', sales: 'integer' }, rows] }, { withSamples: false });
  });

  test('give a row for each item of a list that is written out', () =>
    agree([{ op: 'apply', expr: '[count(), "a", null, list(n)]' }], { t: [{ n: 'integer' }, [{ n: 1 }, { n: 2 }]] }));

  test('stop at a value that they cannot read as the engine does', async () => {
    const inputs = { t: [{ t: '12,5' }, { t: 'null' }, { t: null }] };
    for (const { target, fill, results } of databases) {
      await fill('t', { t: 'text' }, inputs.t);
      const run = (...steps) => results(exported(target, steps, inputs));
      await expect(run(apply('sum(number(t))'))).rejects.toThrow('number() of the text 12,5');
      await expect(run(apply('max(year(t))'))).rejects.toThrow('year() of the text 12,5');
      await expect(run(apply('list(replace(t, "12,5", "1.2.2024") < "2024-01-01")'))).rejects.toThrow(
        'another way: 1.2.2024',
      );
      await expect(run({ op: 'groupby', key: 't', as: 'object' })).rejects.toThrow(/Two groups|unique/);
    }
  });

  test.each([
    [
      { op: 'hierarchy', id: 'n', parent: 'n', children: 'kids' },
      'flows[0].steps[0]: SQL cannot match the step Hierarchy (hierarchy)',
    ],
    [{ op: 'filter', expr: 'date(t, "d.M.yyyy") < "01.02.2024"' }, 'a comparison of dates with "01.02.2024"'],
    [{ op: 'map', expr: 't * 2' }, 'arithmetic on text'],
    [{ op: 'map', expr: 'round(n, n)' }, 'round() to a number of digits that varies'],
    [{ op: 'map', expr: 'n % 0.3' }, '% with a divisor that may be a fraction'],
    [
      apply('date(first(t), "MMM yyyy")'),
      'flows[0].steps[0].fields[0].expr: SQL cannot match date() with the pattern "MMM yyyy"',
    ],
    [{ op: 'groupby', key: 'if(n, n, t)' }, 'flows[0].steps[0]: SQL cannot match grouping by a value whose type'],
    [{ op: 'map', expr: '"\0"' }, 'that is not text'],
  ])('refuse %j by name', (step, message) => {
    expect(() => exported('postgres', [step], { t: [{ n: 1, t: 'a' }] })).toThrow(message);
  });
});
