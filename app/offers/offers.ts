import type { Offer } from '../project/offer.ts';
import { discoverOffer } from './discovery.ts';
import { explore, listWords, lookAtTrees, turnIntoTrees } from './forests.ts';
import { byExampleOffer, summariseOffer } from './summarise.ts';
import { tablesOffer } from './tables.ts';

export const offers: readonly Offer[] = [
  summariseOffer,
  tablesOffer,
  byExampleOffer,
  discoverOffer,
  lookAtTrees,
  listWords,
  explore,
  turnIntoTrees,
];
