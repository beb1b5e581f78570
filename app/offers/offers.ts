import { explore, turnIntoTrees } from './forests.ts';
import { tablesOffer } from './tables.ts';
import { discoverOffer } from './discovery.ts';
import { byExampleOffer, summariseOffer } from './summarise.ts';
import type { Offer } from '../project/offer.ts';

export const offers: readonly Offer[] = [
  summariseOffer,
  tablesOffer,
  byExampleOffer,
  discoverOffer,
  explore,
  turnIntoTrees,
];
