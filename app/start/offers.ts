import { explore, turnIntoTrees } from '../canvas/forests/explore/offers.ts';
import { tablesOffer } from '../canvas/tables/offer.ts';
import { discoverOffer } from '../preview/discovery/offer.ts';
import { byExampleOffer, summariseOffer } from '../summarise/offers.ts';
import type { Offer } from './offer.ts';

export const offers: readonly Offer[] = [
  summariseOffer,
  tablesOffer,
  byExampleOffer,
  discoverOffer,
  explore,
  turnIntoTrees,
];
