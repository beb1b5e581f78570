import { tablesOffer } from '../canvas/tables/offer.ts';
import type { Offer } from './offer.ts';

export const offers: readonly Offer[] = [tablesOffer];
