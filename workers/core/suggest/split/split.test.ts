import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { finish } from '../../data/work.ts';
import { isSame } from '../../steps/tables/round-trip.ts';
import { assembled, mapped } from '../../steps/tables/testing/run.ts';
import { suggestMapping, suggestTables } from '../suggest.ts';

const times = (length, make) => Array.from({ length }, (_, i) => make(i));

/** The tables that are proposed, after checking that they give the rows back. */
function split(rows, name = 'sheet') {
  const { mapping } = finish(suggestMapping(rows, name, true));
  const { data, tables, warnings } = mapped(rows, mapping);
  expect(warnings).toEqual([]);
  expect(isSame(assembled(data, mapping), rows)).toBe(true);
  return tables;
}

const schemaOf = (rows, name?) =>
  split(rows, name).map(({ name, columns, rows }) => `${name} (${rows.length}): ${columns.slice(1).join(', ')}`);
const notesOn = (rows) => finish(suggestTables(rows, 'sheet', true)).notes.map(({ message }) => message);

function seeded(seed) {
  return (below) => (((seed = (Math.imul(seed, 1664525) + 1013904223) | 0) >>> 8) * below) >>> 24;
}

describe('random tables, joined into one sheet', () => {
  const THINGS = ['order', 'shop', 'crate', 'driver', 'depot'];
  /** Each table is pointed to by the sheet's rows or by an earlier table. */
  const databases = fc.record({
    tables: fc.array(fc.record({ parent: fc.nat(), width: fc.integer({ min: 1, max: 3 }), hasTextIds: fc.boolean() }), {
      minLength: 1,
      maxLength: THINGS.length,
    }),
    seed: fc.integer(),
    isShuffled: fc.boolean(),
  });

  function joined({ tables, seed, isShuffled }) {
    const random = seeded(seed);
    const shuffled = (list) =>
      list
        .map((item) => [random(200), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item);
    const made = [{ depth: 0, rows: times(400, () => ({ amount: random(250) / 4 })), columns: ['amount'], links: [] }];
    tables.forEach(({ parent, width, hasTextIds }, t) => {
      const from = made.filter(({ depth }) => depth < 3).at(parent % made.filter(({ depth }) => depth < 3).length);
      const columns = [`${THINGS[t]}_id`, ...times(width, (c) => `${'pqrst'[t]}${'xyz'[c]}`)];
      const rows = times(Math.floor(from.rows.length / 3), (i) =>
        Object.fromEntries(columns.map((name, c) => [name, c ? `${name} ${random(250)}` : hasTextIds ? `K${i}` : i])),
      );
      made.push({ depth: from.depth + 1, rows, columns, links: [] });
      from.links.push({ to: made.at(-1), picks: shuffled(times(from.rows.length, (i) => i % rows.length)) });
    });
    const flat = ({ rows, links }, i) =>
      Object.assign({ ...rows[i] }, ...links.map(({ to, picks }) => flat(to, picks[i])));
    const all = made.flatMap(({ columns }) => columns);
    const order = isShuffled ? shuffled(all) : all;
    const rows = made[0].rows
      .map((_, i) => flat(made[0], i))
      .map((row) => Object.fromEntries(order.map((name) => [name, row[name]])));
    return { rows, made };
  }

  test('are found again', () =>
    fc.assert(
      fc.property(databases, (database) => {
        const { rows, made } = joined(database);
        const wanted = made.map(({ rows, columns, links }) => [
          rows.length,
          ...columns,
          ...links.map(({ to }) => to.columns[0]),
        ]);
        const found = split(rows).map(({ rows, columns }) => [
          rows.length,
          ...columns.slice(1).filter((name) => name !== 'position'),
        ]);
        const sorted = (tables) => tables.map((table) => table.sort().join()).sort();
        expect(sorted(found)).toEqual(sorted(wanted));
      }),
      { numRuns: Number(process.env.RUNS ?? 30) },
    ));

  const odd = fc.constantFrom(null, '', 'K1', 1, '1', 0.5, true, 2n ** 70n, [1], { a: 1 });
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(), odd), { maxLength: 6 });

  test('lose nothing, whatever is typed over them or repeated', () =>
    fc.assert(
      fc.property(databases, damage, fc.nat(400), (database, cells, length) => {
        const rows = joined(database).rows.slice(0, length + 1);
        const names = Object.keys(rows[0]);
        for (const [row, column, value] of cells) rows[row % rows.length][names[column % names.length]] = value;
        split([...rows, ...rows.slice(0, cells.length)]);
      }),
      { numRuns: Number(process.env.RUNS ?? 30) },
    ));
});

test('things in several roles lose nothing, whether or not the roles agree', () => {
  const role = fc.record({
    from: fc.nat(6),
    count: fc.integer({ min: 2, max: 12 }),
    width: fc.nat(3),
    odd: fc.nat(30),
  });
  fc.assert(
    fc.property(fc.array(role, { minLength: 2, maxLength: 4 }), fc.integer(), fc.boolean(), (roles, seed, isOwn) => {
      const pick = seeded(seed);
      const cells = ({ from, count, width, odd }, r, row) => {
        const n = isOwn && r === 0 ? row : from + pick(count);
        const all = {
          id: n,
          name: n === odd ? `Odd ${r}` : `Name ${n}`,
          team_id: n % 3,
          team_name: `Team ${n % 3}`,
          pay: n % 2 || null,
        };
        return Object.entries(all)
          .slice(0, width + 2)
          .map(([name, value]) => [`${'abcd'[r]}x_${name}`, value]);
      };
      split(times(60, (row) => Object.fromEntries(roles.flatMap((each, r) => cells(each, r, row)))));
    }),
    { numRuns: Number(process.env.RUNS ?? 60) },
  );
});

const random = seeded(1);
const customer = (i) => ({
  'Customer ID': `C${i}`,
  Customer: `Shop ${i}`,
  Town: `Town ${i % 6}`,
  Country: `Land ${i % 3}`,
});
const lines = times(60, (order) => {
  const buyer = customer(order % 20);
  return times(3, () => ({ 'Order No': order, ...buyer, Qty: random(9) }));
}).flat();

test('tables nest, are named for their keys, and stop short of towns', () => {
  expect(schemaOf(lines, 'orders')).toEqual([
    'order_lines (180): Qty, Order No, position',
    'orders (60): Order No, Customer ID',
    'customers (20): Customer ID, Customer, Town, Country',
  ]);
  expect(notesOn(lines)).toEqual([]);
});

test('a misspelt name stays out of its table, is not taken as the key, and is pointed out', () => {
  const rows = lines.with(4, { ...lines[4], Customer: 'Shop l' });
  expect(schemaOf(rows).at(-1)).toBe('customers (20): Customer ID, Town, Country');
  expect(notesOn(rows)).toEqual([
    expect.stringMatching(
      /"Customer ID" decides "Customer".* "C1" has "Shop 1" in item 4 and 7 more, but "Shop l" in item 5\./,
    ),
  ]);
});

test('an id that two items disagree under is pointed out, and a number within each list is not', () => {
  const by = (id, street) => ({ by: { id, home: { street } }, lines: [{ id: 1, qty: street }] });
  expect(notesOn([by(1, 'Elm'), by(2, 'Ash'), by(1, 'Oak')])).toEqual([
    expect.stringMatching(/id of "by".* "home.street". 1 has "Elm" in item 1 at by, but "Oak" in item 3 at by/),
  ]);
});

test("a copy of the customer's town stays with the order", () => {
  const rows = lines.map((line) => ({ Qty: line.Qty, 'Order No': line['Order No'], Billed: line.Town, ...line }));
  expect(schemaOf(rows)[1]).toBe('orders (60): Order No, Billed, Customer ID');
});

test('rows with no customer point to none', () => {
  const rows = times(40, (i) => ({ Qty: i, ...(i % 5 ? customer(i % 7) : {}) }));
  const [sheet, customers] = split(rows);
  expect([sheet.rows[0]['Customer ID'], customers.rows.length]).toEqual([null, 7]);
});

test('a thing in two roles has one table, and two things with the same ids have two', () => {
  const port = (role, i) => ({ [`${role} Port ID`]: i, [`${role} Port Name`]: `Port ${i}` });
  const rows = times(90, (i) => ({
    ...port('From', random(6)),
    ...port('To', 2 + random(6)),
    'Ship ID': i % 5,
    'Ship Name': `Ship ${i % 5}`,
    Tons: i / 2,
  }));
  expect(schemaOf(rows)).toEqual([
    'sheet (90): Tons, From Port ID, To Port ID, Ship ID, position',
    'ports (8): Port ID, Port Name',
    'ships (5): Ship ID, Ship Name',
  ]);
});

test('a manager is one of the staff', () => {
  const rows = times(20, (i) => ({ id: i, name: `P${i}`, ...(i && { boss_id: i % 3, boss_name: `P${i % 3}` }) }));
  expect(schemaOf(rows, 'staff')).toEqual(['staff (20): id, name, boss_id, position']);
});

test.each([
  ['a key that hardly repeats', times(100, (i) => ({ Qty: i, ...customer(i % 97) }))],
  ['rows that are all there twice', times(100, (i) => ({ Bird: `B${i % 50}`, Ring: `R${(i % 50) % 9}` }))],
  [
    'a column that is nearly always the same',
    times(100, (i) => ({ n: i / 2, Flag: i === 99, Bird: `B${i < 99 ? i % 9 : 9}` })),
  ],
  ['the parts of a date', times(100, (i) => ({ n: i / 2, On: `2026-0${1 + (i % 9)}-01`, Part: i % 9 }))],
])('there is no table for %s', (_, rows) => expect(split(rows)).toHaveLength(1));
