import { Compass, ListOrdered, Network, ScanSearch } from 'lucide-react';
import { lazy } from 'react';
import { showTab } from '../preview/tab-history.ts';
import { addSteps } from '../project/actions.ts';
import type { Offer } from '../project/offer.ts';
import { select } from '../project/store.ts';
import { WHOLE_DATABASE } from '../steps/forests/views.ts';

export const explore: Offer = {
  title: 'Explore',
  description: 'See how the tables link up, and summarise one with the fields of the others. No join to write.',
  icon: Compass,
  suits: ({ kind, count }) => kind === 'tables' && count > 0 && 'best',
  Dialog: lazy(() => import('./ExploreDialog.tsx')),
};

export const turnIntoTrees: Offer = {
  title: 'Turn into trees',
  description: 'A tree for each row, holding the rows that it links to.',
  icon: Network,
  suits: ({ kind, count }) => kind === 'tables' && count > 0,
  take: ({ sourceId }) => void addSteps(sourceId, [{ op: 'readDatabase', ...WHOLE_DATABASE }], 'trees'),
};

export const lookAtTrees: Offer = {
  title: 'Look through the trees',
  description: 'See each tree drawn, and search for a word or a label.',
  icon: ScanSearch,
  suits: ({ kind }) => kind === 'forest',
  take({ sourceId }) {
    select([sourceId]);
    showTab('trees');
  },
};

export const listWords: Offer = {
  title: 'List the words',
  description: 'A row for each word, with its tree and its label, to count or filter.',
  icon: ListOrdered,
  suits: ({ kind }) => kind === 'forest',
  take: ({ sourceId }) => void addSteps(sourceId, [{ op: 'terminals' }], 'words'),
};
