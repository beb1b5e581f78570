import { Compass, Network } from 'lucide-react';
import { lazy } from 'react';
import { addSteps } from '../project/actions.ts';
import type { Offer } from '../project/offer.ts';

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
  take: ({ sourceId }) => void addSteps(sourceId, [{ op: 'readDatabase' }], 'trees'),
};
