import * as Plot from '@observablehq/plot';
import { DOMParser } from 'linkedom/worker';
import { currencyPrefix, formatFigure, type FigureFormat } from '../figures.ts';
import type { Chart, ChartPoint } from './chart.ts';
import { OTHERS } from './totals.ts';

// Plot draws into a document, and the engine has none, so it gets one from linkedom. The page, the worker and the
// command line then all make the same picture.

const SVG = 'http://www.w3.org/2000/svg';
const FONT = "'Inter Variable', Inter, system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif";
const COLOURS = ['#2f9365', '#3b75c4', '#e0a030', '#8a63c2', '#d1605e', '#4cb8c0', '#a3b043', '#b5739d'];
const GREY = '#aab3ad';
/** About how wide a character is, in pixels. */
const CHARACTER_WIDTH = 6.7;
const [LINE, BAR, LINE_CHART] = [18, 24, 260];
const FEW_BARS = 6;
const SIDE = 2;

// eslint-disable-next-line no-control-regex -- XML cannot hold these
const NOT_IN_XML = /[\0-\x1f\ufffe\uffff\p{Cs}]/gu;

function truncate(text: string, pixels: number): string {
  const characters = [...text.slice(0, 400).replace(NOT_IN_XML, ' ')];
  const most = Math.max(2, Math.floor(pixels / CHARACTER_WIDTH));
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : characters.join('');
}

const widthOf = (texts: readonly string[]): number =>
  Math.ceil(Math.max(0, ...texts.map(({ length }) => length)) * CHARACTER_WIDTH);

const UNITS = [
  [1e12, 'T'],
  [1e9, 'B'],
  [1e6, 'M'],
  [1e3, 'k'],
  [1, ''],
] as const;

/** `$1.5M`, for an axis. */
function tickText(tick: number, { style, symbol }: FigureFormat): string {
  const size = Math.abs(tick) * (style === 'percent' ? 100 : 1);
  const [unit, suffix] = UNITS.find(([least]) => size >= least) ?? [1, ''];
  const prefix = (tick < 0 ? '-' : '') + (style === 'currency' ? currencyPrefix(symbol) : '');
  return prefix + Number((size / unit).toPrecision(6)) + suffix + (style === 'percent' ? '%' : '');
}

function colourOf({ series }: Chart, name: string): string {
  return name === OTHERS ? GREY : COLOURS[series.indexOf(name) % COLOURS.length];
}

/** Gives each shape its tooltip, and the number of its point, so that a click can be traced. */
function pointOptions({ points }: Chart): Plot.MarkOptions {
  return {
    title: ({ category, series, text }: ChartPoint) =>
      `${truncate([category, series].filter(Boolean).join(', '), 800)}: ${text}`,
    render(index, scales, values, dimensions, context, next) {
      const group = next?.(index, scales, values, dimensions, context) ?? null;
      [...(group?.children ?? [])].forEach((shape, i) => {
        if (points[index[i]].path) shape.setAttribute('data-point', String(index[i]));
      });
      return group;
    },
  };
}

function bars(chart: Chart, width: number, top: number): Plot.PlotOptions {
  const { categories, points, series, format } = chart;
  const labels = categories.map((category) => truncate(category, width * 0.32));
  const totals = categories.map((category, y) => {
    const values = points.filter((point) => point.category === category).map(({ value }) => value);
    const sum = (parts: number[]): number => parts.reduce((a, b) => a + b, 0);
    return { y, x: sum(values.filter((value) => value > 0)), text: formatFigure(sum(values), format) };
  });
  const marginLeft = widthOf(labels) + 12;
  const marginRight = widthOf(totals.map(({ text }) => text)) + 10;
  const ticks = Math.max(2, (width - marginLeft - marginRight) / 80);
  return {
    height: top + categories.length * (categories.length > FEW_BARS ? BAR : 1.6 * BAR) + 28,
    marginLeft,
    marginRight,
    marginBottom: 24,
    x: {
      grid: true,
      ticks,
      tickSize: 0,
      tickPadding: 6,
      tickFormat: (tick: number) => tickText(tick, format),
      label: null,
    },
    y: {
      type: 'band',
      domain: [...categories.keys()],
      padding: 0.25,
      tickSize: 0,
      tickPadding: 8,
      tickFormat: (y: number) => labels[y],
      label: null,
    },
    marks: [
      Plot.barX(points, {
        ...pointOptions(chart),
        x: 'value',
        y: ({ category }: ChartPoint) => categories.indexOf(category),
        fill: (point: ChartPoint) => colourOf(chart, point.series),
        order: (point: ChartPoint) => series.indexOf(point.series),
      }),
      Plot.ruleX([0], { strokeOpacity: 0.4 }),
      Plot.text(totals, { x: 'x', y: 'y', text: 'text', textAnchor: 'start', dx: 5 }),
    ],
  };
}

const MAX_DOTS = 60;

function line(chart: Chart, width: number, top: number): Plot.PlotOptions {
  const { categories, points, axis, format } = chart;
  const places = new Map(categories.map((category, place) => [category, place]));
  // A date is drawn as it is written, whatever its offset.
  const timeOf = (date: string): Date =>
    new Date(
      date.length > 10
        ? `${date
            .slice(0, 19)
            .replace(' ', 'T')
            .replace(/(?<=T.*)[Z+-].*/, '')}Z`
        : date,
    );
  const x = ({ category }: ChartPoint): Date | number =>
    axis === 'date' ? timeOf(category) : axis === 'number' ? Number(category) : (places.get(category) as number);
  const room = axis === 'text' ? Math.min(widthOf(categories), 100) + 12 : axis === 'date' ? 70 : 44;
  const fit = Math.max(2, Math.floor((width - 80) / room));
  const step = Math.ceil(categories.length / fit);
  const shown = categories.filter((_, place) => place % step === 0);
  const ticksBy = {
    date: { type: 'utc', ticks: categories.length <= fit ? categories.map(timeOf) : fit },
    number: { ticks: shown.map(Number), tickFormat: (tick: number) => String(tick) },
    text: {
      ticks: shown.map((name) => places.get(name)),
      tickFormat: (place: number) => truncate(categories[place], room - 12),
    },
  } as const;
  const stroke = (point: ChartPoint): string => colourOf(chart, point.series);
  const inOrder = points.toSorted((a, b) => Number(x(a)) - Number(x(b)));
  const isDotted = categories.length <= MAX_DOTS;
  return {
    height: top + LINE_CHART,
    marginLeft: 52,
    marginRight: Math.ceil(room / 2),
    marginBottom: 38,
    x: { ...ticksBy[axis], inset: 8, label: null },
    y: {
      grid: true,
      nice: true,
      zero: true,
      ticks: 5,
      tickSize: 0,
      tickFormat: (tick: number) => tickText(tick, format),
      label: null,
    },
    marks: [
      Plot.ruleY([0], { strokeOpacity: 0.4 }),
      Plot.line(inOrder, { x, y: 'value', z: 'series', stroke, strokeWidth: isDotted ? 2 : 1.25 }),
      Plot.dot(points, { ...pointOptions(chart), x, y: 'value', fill: stroke, r: 3, fillOpacity: Number(isDotted) }),
    ],
  };
}

type SvgElement = [tag: string, attributes: Record<string, string | number>, text?: string];

/** The title, notes and legend. They are part of the SVG so that a download includes them. */
function heading(chart: Chart, width: number): { shapes: SvgElement[]; height: number } {
  const text = (x: number, y: number, words: string, more = {}): SvgElement => [
    'text',
    { x, y, 'text-anchor': 'start', ...more },
    words,
  ];
  const title = chart.title.charAt(0).toUpperCase() + chart.title.slice(1);
  const shapes = [text(SIDE, 14, truncate(title, width * 0.92), { 'font-size': 13, 'font-weight': 600 })];
  let y = 14;
  if (chart.notes.length)
    shapes.push(text(SIDE, (y += LINE), truncate(chart.notes.join(' '), width * 1.1), { opacity: 0.72 }));
  let x = Infinity;
  y += 4;
  for (const name of chart.series.filter(Boolean)) {
    const label = truncate(name, 170);
    const size = 14 + widthOf([label]) + 16;
    if (x + size > width) [x, y] = [SIDE, y + LINE];
    shapes.push(
      ['rect', { x, y: y - 9, width: 10, height: 10, rx: 2, fill: colourOf(chart, name) }],
      text(x + 14, y, label),
    );
    x += size;
  }
  return { shapes, height: y + (chart.type === 'line' ? 18 : 10) };
}

/** The chart as SVG. Its text takes the colour of the page around it. */
export function drawChart(chart: Chart, width: number): string {
  const page = new DOMParser().parseFromString(`<svg xmlns="${SVG}"/>`, 'image/svg+xml') as unknown as Document;
  const { shapes, height } = heading(chart, width);
  const layout = (chart.type === 'line' ? line : bars)(chart, width, height);
  const svg = Plot.plot({ ...layout, document: page, width, marginTop: height, color: { type: 'identity' } });

  svg.querySelector('style')?.remove();
  // A label on a group with no role fails accessibility checks. The picture is labelled as a whole.
  for (const group of svg.querySelectorAll('[aria-label]')) group.removeAttribute('aria-label');
  svg.removeAttribute('class');
  const attributes = {
    xmlns: SVG,
    role: 'img',
    'aria-label': truncate(chart.title, 2000),
    'font-family': FONT,
    'font-size': 11.5,
  };
  const setAttributes = (element: Element, given: SvgElement[1]): Element => {
    for (const [name, value] of Object.entries(given)) element.setAttribute(name, String(value));
    return element;
  };
  for (const [tag, given, text = ''] of shapes) {
    svg.appendChild(setAttributes(page.createElementNS(SVG, tag), given)).textContent = text;
  }
  return setAttributes(svg, attributes).outerHTML;
}
