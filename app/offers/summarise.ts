import { ClipboardPaste, Sigma } from 'lucide-react';
import { lazy } from 'react';
import type { Offer } from '../project/offer.ts';
import { rowsOf } from '../summarise/rows.ts';

export const summariseOffer: Offer = {
  title: 'Summarise',
  description: 'Tick fields to group by and figures to show, and get a report with subtotals and a chart.',
  icon: Sigma,
  suits(summary) {
    if (!rowsOf(summary)) return false;
    return summary.fields.every(({ type }) => type !== 'record' && type !== 'list') ? 'best' : true;
  },
  Dialog: lazy(async () => ({ default: (await import('../summarise/SummariseDialog.tsx')).SummariseDialog })),
};

export const byExampleOffer: Offer = {
  title: 'Build from an example',
  description: 'Paste the JSON that you want, or just its first entry, and get the steps that make it.',
  icon: ClipboardPaste,
  suits: ({ kind, shape, count }) => kind === 'value' && shape !== 'scalar' && count > 0,
  Dialog: lazy(async () => ({ default: (await import('../summarise/ByExampleDialog.tsx')).ByExampleDialog })),
};
