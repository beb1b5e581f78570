import { isNumeric, type Value } from '../../data/value.ts';
import { finish } from '../../data/work.ts';
import { chartOf } from '../../report/chart/chart.ts';
import { chartedRows } from '../../report/chart/measures.ts';
import { formatOf } from '../../report/columns.ts';
import { cellText, type FigureFormat } from '../../report/figures.ts';
import {
  cellValue,
  charactersOf,
  columnGroups,
  labelCharacters,
  outlineOf,
  rowLabel,
  type Outline,
} from '../../report/outline.ts';
import { allRows } from '../../report/rows.ts';
import type { ShownReport } from '../../spec/report-settings.ts';
import type { PackedReport, WriteRequest } from '../format.ts';
import { reportsOf } from './pack.ts';
import { PAGE_STYLE, printFitting } from './page-style.ts';

const CHART_WIDTH = 760;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const escape = (text: string): string => text.replace(/[&<>"]/g, (character) => ENTITIES[character]);
const figureClass = (isFigure: boolean): string => (isFigure ? ' class="figure"' : '');

function head({ isFlat, labelTitle, columns }: Outline): string {
  const corner = isFlat ? '' : labelTitle ? `<th scope="col">${escape(labelTitle)}</th>` : '<th></th>';
  const titles = columns.map(({ title, numeric }) => `<th scope="col"${figureClass(numeric)}>${escape(title)}</th>`);
  const groups = columnGroups(columns).map(({ title, span }) =>
    title ? `<th class="over" colspan="${span}">${escape(title)}</th>` : `<td colspan="${span}"></td>`,
  );
  const over = columns.some(({ group }) => group) ? `<tr>${isFlat ? '' : '<td></td>'}${groups.join('')}</tr>\n` : '';
  return `<thead>\n${over}<tr>${corner}${titles.join('')}</tr>\n</thead>`;
}

function body(outline: Outline, formats: FigureFormat[]): string {
  const { isFlat, columns } = outline;
  const main = chartedRows(outline);
  const mainDepth = main.count ? main.at(0).depth : 0;
  const lines: string[] = [];
  let isInGroup = false;
  for (const { row, isGroup } of allRows(outline.rows)) {
    const folds = isGroup && row.depth === mainDepth;
    if (row.depth <= mainDepth) {
      if (lines.length && (folds || isInGroup)) lines.push('</tbody><tbody>');
      isInGroup = folds;
    }
    const cells = columns.map((column, i) => {
      const value = cellValue(row, column);
      return `<td${figureClass(column.numeric || isNumeric(value))}>${escape(cellText(value, formats[i]))}</td>`;
    });
    const text = isFlat ? '' : escape(rowLabel(outline, row));
    const label = folds ? `<label><input type="checkbox" title="Collapse">${text}</label>` : text;
    const indent = row.depth > mainDepth ? ` style="--depth:${row.depth - mainDepth}"` : '';
    const kind =
      row.depth < mainDepth ? ' class="group total"' : folds ? ' class="group top"' : isGroup ? ' class="group"' : '';
    lines.push(`<tr${kind}>${isFlat ? '' : `<th scope="row"${indent}>${label}</th>`}${cells.join('')}</tr>`);
  }
  return `<tbody>\n${lines.join('\n')}\n</tbody>`;
}

/** About how wide the table prints, in pixels. Text can wrap, and figures cannot. */
function tableWidth(outline: Outline, formats: FigureFormat[]): number {
  const characters = outline.columns.map((column, i) => {
    const longestWord = Math.max(...column.title.split(' ').map(({ length }) => length));
    return Math.max(Math.min(charactersOf(column, formats[i]), column.numeric ? Infinity : 18), longestWord);
  });
  if (!outline.isFlat) characters.push(Math.min(labelCharacters(outline), 30));
  return characters.reduce((sum, count) => sum + count * 7.6 + 20, 0);
}

async function figure(outline: Outline, settings?: ShownReport): Promise<string> {
  const chart = settings?.chart?.type === 'none' ? undefined : chartOf(outline, settings);
  if (!chart || (chart.points.length < 2 && !settings?.chart)) return '';
  const { drawChart } = await import('../../report/chart/draw.ts');
  return `<figure>${drawChart(chart, CHART_WIDTH)}</figure>\n`;
}

async function section({ name, data, report }: PackedReport): Promise<{ markup: string; width: number }> {
  const outline = finish(outlineOf(data));
  const formats = outline.columns.map((column) => formatOf(column, report));
  const table = outline.rows.top.count
    ? `<table>\n${head(outline)}\n${body(outline, formats)}\n</table>`
    : '<p>There are no rows.</p>';
  const note = report?.note ? `<p class="note">${escape(report.note)}</p>\n` : '';
  const markup = `<section>\n<h1>${escape(report?.title || name)}</h1>\n${note}${await figure(outline, report)}${table}\n</section>`;
  return { markup, width: tableWidth(outline, formats) };
}

/** Reports and their charts as one page that needs no other file. */
export async function writePage(value: Value, request: WriteRequest): Promise<string> {
  const sections = await Promise.all(reportsOf(value, request).map(section));
  const title = (request.pack ? request.title : request.report?.title || request.title) || 'Report';
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escape(title)}</title>
<style>${PAGE_STYLE}${printFitting(Math.max(...sections.map(({ width }) => width)))}
</style>
</head>
<body>
<main>
${sections.map(({ markup }) => markup).join('\n')}
</main>
</body>
</html>
`;
}
