/** The page has no script, so that mail filters let it through. A hidden checkbox folds each group. */
export const PAGE_STYLE = `
* { box-sizing: border-box; }
body { margin: 0; background: #fff; color: #1b2420; font: 14px/1.4 Inter, system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif; }
main { width: fit-content; min-width: min(100%, 808px); margin: 0 auto; padding: 40px 24px; }
h1 { margin: 0 0 24px; padding-bottom: 10px; border-bottom: 2px solid #1d6b45; font-size: 24px; font-weight: 600; overflow-wrap: anywhere; }
section + section { margin-top: 56px; break-before: page; }
.note { margin: -14px 0 24px; color: #4d5852; white-space: pre-wrap; }
figure { margin: 0 0 28px; break-inside: avoid; }
svg { display: block; max-width: 100%; height: auto; }
table { width: 100%; border-spacing: 0; }
thead { position: sticky; top: 0; z-index: 1; background: #fff; }
th, td { max-width: 36em; padding: 5px 10px; border-bottom: 1px solid #e2e6e1; font-weight: inherit; text-align: left; vertical-align: baseline; white-space: pre-wrap; overflow-wrap: break-word; }
thead th { border-color: #9aa69d; color: #4d5852; font-size: 0.88em; font-weight: 600; vertical-align: bottom; }
thead td { border: 0; }
.over { text-align: center; }
.figure { text-align: right; }
td.figure { font-variant-numeric: tabular-nums; white-space: nowrap; }
tbody th { padding-left: calc(10px + var(--depth, 0) * 18px); }
.group { font-weight: 600; }
.top { background: #f1f5f1; }
.total { background: #e3f0e8; }
tr { break-inside: avoid; }
.group { break-after: avoid; }
label { display: block; position: relative; cursor: pointer; }
input { position: absolute; opacity: 0; }
@media screen {
  label::before { content: '▾'; display: inline-block; width: 1em; margin-left: -2px; color: #5d6862; }
  label:has(:checked)::before { content: '▸'; }
  label:has(:focus-visible) { outline: 2px solid #1d6b45; }
}
tbody:has(:checked) tr + tr { display: none; }
@page { margin: 16mm 14mm; @bottom-right { content: counter(page) ' / ' counter(pages); color: #5d6862; font: 8pt system-ui, sans-serif; } }
@media print {
  body { font-size: 9.5pt; -webkit-print-color-adjust: exact; print-color-adjust: exact; }
  main { width: auto; min-width: 0; padding: 0; }
  h1 { font-size: 17pt; }
  thead { position: static; }
  th, td { padding-block: 2.5px; }
}`;

/** Printed widths in pixels: what A4 and Letter both hold. */
const [PORTRAIT, LANDSCAPE] = [680, 940];

/** Switches to landscape, then shrinks the table, so that no column falls off the page. */
export function printFitting(tableWidth: number): string {
  if (tableWidth <= PORTRAIT) return '';
  const zoom = Math.min(1, LANDSCAPE / tableWidth).toFixed(2);
  return `\n@page { size: landscape; }\n@media print { table { zoom: ${zoom}; } svg { max-height: 140mm; } }`;
}
