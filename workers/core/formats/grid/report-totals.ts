import { counted, showValue } from '../../data/describe.ts';
import { note, warning } from '../../data/problem.ts';
import type { ReadContext } from '../format.ts';
import { optionFix, withFixes } from './fixes.ts';
import { MAX_REMARKS, type TotalRow, type Totals } from './totals.ts';

const shown = ({ label }: TotalRow): string => showValue(label, 40);

/** Says what became of the totals. Rows after `lastRow` are the footer, and are not read anyway. */
export function reportTotals(totals: Totals, lastRow: number, context: ReadContext): void {
  const isRead = ({ number }: TotalRow): boolean => number <= lastRow;
  const found = totals.found.filter(isRead);
  const isSkipping = context.options.totals === 'skip';
  if (found.length && isSkipping) reportSkipped(found, totals.remarks.length, context);
  else if (found.length) warnOfKept(found, context);

  const doubtful = totals.doubtful.filter(isRead);
  const last = doubtful.at(-1);
  if (!last) return;
  const messageOf = (row: TotalRow): string =>
    `The row ${shown(row)} looks like a total, but its figures are not the sums of other rows, so it is read as data.`;
  const keep = isSkipping ? [] : [optionFix('Keep it', { totals: 'keep' })];
  if (!last.isFirst && last.rowsBelow <= MAX_REMARKS && context.options.footerRows === undefined) {
    const footerRows = last.rowsBelow + 1;
    const message = `${messageOf(last)} To skip it, set the option "footerRows" to ${footerRows}.`;
    const skip = optionFix(`Always skip the last ${footerRows > 1 ? `${footerRows} rows` : 'row'}`, { footerRows });
    const say = last.look === 'bare' ? warning : note;
    context.warn(withFixes(say(message, { line: last.line }), skip, ...keep));
  } else if (found.length || isSkipping || doubtful[0].isFirst) {
    const others = doubtful.length > 1 ? ` So it is with ${counted(doubtful.length - 1, 'more row')}.` : '';
    context.warn(note(messageOf(doubtful[0]) + others, { line: doubtful[0].line }));
  }
}

function reportSkipped(found: TotalRow[], remarks: number, { findings }: ReadContext): void {
  const which = found.length > 1 ? `${counted(found.length, 'total row')}, starting with` : 'the total row';
  const below = remarks ? `, and ${counted(remarks, 'row')} of text at the end` : '';
  findings.notes.push(`Skipped ${which} ${shown(found[0])}${below}.`);
}

function warnOfKept(found: TotalRow[], { findings, warn }: ReadContext): void {
  const [first] = found;
  const count = found.length;
  findings.totalRow = { label: first.label.slice(0, 40), line: first.line, count };
  const them = count > 1 ? 'them' : 'it';
  const cause =
    count > 1
      ? `The row ${shown(first)} and ${counted(count - 1, 'other')} look like totals, and are read as data, so their figures count twice.`
      : `The row ${shown(first)} looks like a total, and is read as data, so its figures count twice.`;
  warn(
    withFixes(
      warning(`${cause} To leave ${them} out, set the option "totals" to "skip".`, { line: first.line }),
      optionFix(`Skip ${them}`, { totals: 'skip' }),
      optionFix(`Keep ${them}`, { totals: 'keep' }),
    ),
  );
}
