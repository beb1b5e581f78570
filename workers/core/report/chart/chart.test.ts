import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { finish } from '../../data/work.ts';
import { outlineOf } from '../outline.ts';
import { chartOf } from './chart.ts';
import { drawChart } from './draw.ts';

const chart = (value, wish = undefined) => chartOf(finish(outlineOf(value)), { chart: wish });
const figures = ({ points }) => points.map(({ category, series, value }) => `${category}/${series}=${value}`);

const nested = [
  {
    name: 'Ann',
    count: 3,
    sum: 9,
    avg: 3,
    cities: [
      { city: 'Oslo', count: 2, sum: 4, avg: 2 },
      { city: 'Rome', count: 1, sum: 5, avg: 5 },
    ],
  },
  { name: 'Bo', count: 1, sum: 7, avg: 7, cities: [{ city: 'Oslo', count: 1, sum: 7, avg: 7 }] },
];

test('one level is bars', () => {
  const bars = chart([
    { k: 'a', n: 1 },
    { k: 'b', n: 2 },
  ]);
  expect([bars.type, bars.title, figures(bars)]).toEqual(['bars', 'n by k', ['a/=1', 'b/=2']]);
});

test('two levels are stacked bars, whose parts know their places', () => {
  const stacked = chart({ sum: 16, people: nested });
  expect([stacked.type, figures(stacked)]).toEqual(['stacked', ['Ann/Oslo=4', 'Ann/Rome=5', 'Bo/Oslo=7']]);
  expect(stacked.points[1].path).toEqual(['people', 0, 'cities', 1, 'sum']);
});

test('averages are never stacked', () => {
  const averages = chart(nested, { type: 'stacked', measure: 'avg' });
  expect([averages.type, figures(averages)]).toEqual(['bars', ['Ann/=3', 'Bo/=7']]);
});

test('the columns of a cross table are the series', () => {
  expect(figures(chart({ Oslo: { Ann: 4, Bo: 7 }, Rome: { Ann: 5 } }))).toEqual([
    'Oslo/Ann=4',
    'Oslo/Bo=7',
    'Rome/Ann=5',
  ]);
});

test.each([[['2024-03-01', '2023-12-31', '2024-01-15']], [['2024-03', '2023-12', '2024-01']], [[2024, 2022, 2023]]])(
  '%j is a line, in time order',
  (times) => {
    const line = chart(times.map((when, sales) => ({ when, sales })));
    expect([line.type, line.categories]).toEqual(['line', times.map(String).sort()]);
  },
);

test('a cross table of several figures has a measure for each', () => {
  const cells = (n) => ({ 'St. Ives': { count: 1, cost: n }, Bath: { count: 2, cost: 2 * n } });
  const stacked = chart([{ k: 'a', 'by town': cells(5) }]);
  expect([stacked.title, figures(stacked)]).toEqual(['cost by town and k', ['a/St. Ives=5', 'a/Bath=10']]);
});

test('rows with the same label are added up, and the title says so', () => {
  const summed = chart([
    { k: 'a', sales: 1 },
    { k: 'b', sales: 2 },
    { k: 'a', sales: 4 },
  ]);
  expect([summed.title, figures(summed), summed.points[0].path]).toEqual([
    'Sum of sales by k',
    ['a/=5', 'b/=2'],
    undefined,
  ]);
});

test('a long list of ids is charted by its first field of kinds', () => {
  const orders = Array.from({ length: 3000 }, (_, id) => ({ id, shop: id % 3 ? 'Ash' : 'Elm', sales: 2 }));
  expect(figures(chart(orders))).toEqual(['Elm/=2000', 'Ash/=4000']);
});

test('too many bars and series are cut down, with no figure lost from a bar', () => {
  const row = (i) => ({ k: `k${i}`, parts: Array.from({ length: 12 }, (_, j) => ({ p: `p${j}`, sum: i + j })) });
  const cut = chart(Array.from({ length: 30 }, (_, i) => row(i)));
  const first = cut.points.filter(({ category }) => category === 'k29');
  expect([cut.notes, cut.series.at(-1), first.length]).toEqual([['The 20 largest of 30.'], 'All others', 8]);
  expect(first.reduce((sum, { value }) => sum + value, 0)).toBe(29 * 12 + 66);
});

test.each([[5], [[]], [[{ only: 'text' }]]])('%j has no chart', (value) => expect(chart(value)).toBeUndefined());

test.each(['bars', 'stacked', 'line'])('%s is well-formed SVG in which markup stays text', (type) => {
  const bad = '</title><b x="1">&\u0001';
  const svg = drawChart(
    chart(
      [
        { [bad]: bad, by: [{ k: bad, n: 2 }] },
        { [bad]: 'b', by: [{ k: 'c', n: -1 }] },
      ],
      { type },
    ),
    760,
  );
  const [tags, texts, parser] = [new Set(), [], new SaxesParser({ xmlns: true })];
  parser.on('opentag', ({ name }) => tags.add(name));
  parser.on('text', (text) => texts.push(text));
  parser.write(svg).close();
  expect([...tags].filter((tag) => !/^(svg|g|text|tspan|title|rect|line|path|circle)$/.test(tag))).toEqual([]);
  expect(texts.join()).toContain('</title><b x="1">&');
  expect(svg).not.toMatch(/NaN|undefined/);
});
