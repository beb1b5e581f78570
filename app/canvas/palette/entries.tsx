import type { ReactNode } from 'react';
import { resultView } from '../../steps/result.ts';
import { SECTIONS, type NodeView } from '../../steps/view.ts';
import { allViews, colourOf } from '../../steps/views.ts';
import { RESULT } from '../actions.ts';

export interface PaletteEntry {
  op: string;
  view: NodeView;
}

/** All that can be added, section by section. */
export function allEntries(): PaletteEntry[] {
  const entries = [...allViews, [RESULT, resultView] as const].map(([op, view]) => ({ op, view }));
  return SECTIONS.flatMap((section) => entries.filter(({ view }) => view.section === section));
}

/** The entries that match, the best first: by the start of the title, then by its words, then by the help. */
export function searchEntries(search: string): PaletteEntry[] {
  const words = search.toLowerCase().trim();
  const rank = ({ op, view }: PaletteEntry): number =>
    [
      view.title.toLowerCase().startsWith(words),
      `${view.title} ${op} ${view.keywords ?? ''}`.toLowerCase().includes(words),
      view.help.toLowerCase().includes(words),
    ].indexOf(true);
  return allEntries()
    .filter((entry) => rank(entry) >= 0)
    .sort((a, b) => rank(a) - rank(b));
}

export function EntryIcon({ op, view }: PaletteEntry): ReactNode {
  return <view.icon size={14} color={`var(--kind-${op === RESULT ? 'neutral' : colourOf(op)})`} aria-hidden />;
}
