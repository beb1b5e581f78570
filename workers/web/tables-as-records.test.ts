import { afterEach, expect, test, vi } from 'vitest';
import { ColumnTable } from '../core/data/columns/column-table.ts';
import { heldValue } from '../core/data/dataset.ts';
import { typeOf } from '../core/data/types/input-types.ts';
import { emptyFindings } from '../core/formats/format.ts';
import { tableOf } from '../core/testing/tables.ts';
import { engine } from './engine.ts';
import { results } from './result-store.ts';
import { overviewOf } from './services/source-overview.ts';
import { dataAt, give, runLive, STEPS } from './testing/run.ts';

const sales = Array.from({ length: 1200 }, (_, row) => ({
  ref: `R${row}`,
  shop: ['north', 'south', '', null, 'south'][row % 5],
  item: row % 11,
  price: row % 7 ? (row % 90) / 4 : null,
  day: row % 13 ? `2024-0${1 + (row % 9)}-15` : null,
  at: `202${row % 4}-03-0${1 + (row % 9)}T10:${10 + (row % 50)}:00`,
  mixed: [1, 'one', true][row % 3],
  nothing: null,
}));
const items = Array.from({ length: 9 }, (_, id) => ({ id, kind: `kind ${id % 2}`, cost: id }));

const lookup = { op: 'lookup', from: 'items', key: 'item', on: 'id', as: 'found' };
const compute = (expr) => ({ op: 'compute', fields: [{ name: 'net', expr }] });
const total = (expr) => ({ op: 'groupby', key: 'shop', each: [{ op: 'dict', fields: [{ name: 'net', expr }] }] });

/** All that the page can ask about a result. */
async function answers(steps) {
  const { summaries, problems } = await runLive(steps, { targets: { input: { list: STEPS, after: 0 } } });
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  const { handle, ...summary } = summaries.out;
  const { dataset } = results.get(handle);
  const { values, pickers } = engine;
  const behind = (path) => {
    const { sources, formulas } = engine.lineage(handle, path);
    const rows = sources.map(({ input, handle }) => [input, engine.places(handle, 0, Infinity)]);
    return { rows: Object.fromEntries(rows), formulas: formulas.map(({ source }) => source).sort() };
  };
  return {
    summary,
    type: typeOf(heldValue(dataset)),
    profile: await engine.profile(summaries.input.handle),
    overview: overviewOf(emptyFindings(), dataset),
    report: values.report(handle, { isComplete: true }),
    ranked: values.reportRows(handle, { isComplete: true, rankBy: 'price' }, 0, 5),
    chart: await values.chart(handle, {}, 600),
    lines: ['json', 'tree'].map((style) => [
      values.lineCount(handle, { style }),
      values.lines(handle, { style }, 0, 30),
    ]),
    offered: [['shop'], ['ref'], ['mixed'], ['found', 'kind']].map((path) => pickers.values(handle, path, 'o')),
    dates: [pickers.timed(handle, [['day'], ['at']]), pickers.inOneYear(handle, [], [['day'], ['at']])],
    lineage: [[], [1], [1, 'net']].map(behind),
  };
}

afterEach(() => vi.restoreAllMocks());

test.each([
  ['an input', [], true],
  ['a filter', [{ op: 'filter', expr: 'mixed = 1' }], false],
  ['a look up', [lookup, compute('price * found.cost')], true],
  ['a branch', [lookup, compute('if(price > 20, found.cost, price)'), total('sum(net)')], false],
  ['a fallback', [lookup, total('sum(coalesce(price, found.cost)) / outer(count())')], true],
  ['a short cut', [lookup, total('count(item > 2 or found.cost > 1)')], true],
  [
    'a join',
    [{ op: 'join', from: 'items', type: 'full', on: [{ left: 'item', right: 'id' }] }, total('sum(cost)')],
    true,
  ],
])('a table answers as its records do, and makes no list of them: %s', async (_name, steps, textAsBytes) => {
  give({ sales, items });
  const expected = await answers(steps);
  give({ sales: tableOf(sales, textAsBytes), items: tableOf(items) });
  // A short table does keep its records.
  const records = vi.spyOn(ColumnTable.prototype, 'records', 'get');
  expect(await answers(steps)).toEqual(expected);
  expect(records.mock.contexts.filter(({ length }) => length >= 1000)).toHaveLength(0);
});

test('the formulas after an edited filter give its rows, even if they fail on the others', async () => {
  for (const expr of ['price * item', 'mixed + 1']) {
    const edited = async (data) => {
      give({ sales: data });
      const found = [];
      for (const least of [1, 2, 3])
        found.push(dataAt(await runLive([{ op: 'filter', expr: `item > ${least} and mixed != "x"` }, compute(expr)])));
      return found;
    };
    const rows = sales.map((sale) => ({ ...sale, mixed: sale.item ? 1 : 'x' }));
    expect(await edited(tableOf(rows))).toEqual(await edited(rows));
  }
});

test('many groups of a table are a table', async () => {
  const rows = Array.from({ length: 12_000 }, (_, row) => ({ shop: `S${row >> 1}`, price: row }));
  give({ sales: tableOf(rows, true) });
  const { handle, label } = (await runLive([total('sum(price)')])).summaries.out;
  expect([label, results.get(handle).dataset.table.at(5999)]).toEqual(['6,000 groups', { net: 23_997 }]);
  expect(engine.places(engine.lineage(handle, [7, 'net']).sources[0].handle, 0, 9)).toEqual([[14], [15]]);
});
