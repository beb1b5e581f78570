import { Sparkles } from 'lucide-react';
import { labelType, type AnyStep } from '../../workers/core/descriptions.ts';
import type { Summary } from '../../workers/web/protocol.ts';
import { engine } from '../engine/client.ts';
import { pathToSource } from '../graph/index.ts';
import { showTab } from '../preview/tab-history.ts';
import { addSteps } from '../project/actions.ts';
import type { Offer } from '../project/offer.ts';
import { currentGraph, select } from '../project/store.ts';
import { rulesFormula } from '../steps/forests/label-formulas.ts';
import { likelyEntities } from './likely-entities.ts';

const isNested = ({ fields }: Summary): boolean => fields.some(({ type }) => type === 'record' || type === 'list');

async function stepsFor(summary: Summary, name: string): Promise<AnyStep[]> {
  // A document states its own structure, so nothing need be guessed from counts, and nothing is left out.
  if (summary.kind === 'value') return [{ op: 'readDocuments', name, keepAll: true }, { op: 'datasets' }];
  const { words, phrases } = await engine().forests.labels(summary.handle);
  const hasEntities = [...words, ...phrases].some(({ label }) => labelType(label) === 'ENT');
  const tagging: AnyStep[] = hasEntities ? [] : [{ op: 'relabel', expr: rulesFormula(likelyEntities(words)) }];
  return [...tagging, { op: 'rewrite', shortNames: true }, { op: 'datasets', mentions: true }];
}

export const discoverOffer: Offer = {
  title: 'Discover a schema',
  description: 'Find the groups and relations hidden in the data, and get them as linked tables.',
  icon: Sparkles,
  suits: (summary) => (summary.kind === 'forest' ? 'best' : summary.kind === 'value' && isNested(summary)),
  async take({ sourceId, name, summary }) {
    const steps = await stepsFor(summary, name);
    const result = addSteps(sourceId, steps, 'tables');
    const line = pathToSource(currentGraph(), result);
    const grouper = line.find((node) => 'type' in node && node.type === steps.at(-2)?.op);
    if (grouper) select([grouper.id]);
    showTab('schema');
  },
};
