import { Sparkles } from 'lucide-react';
import { labelType, type AnyStep } from '../../workers/core/descriptions.ts';
import type { Summary } from '../../workers/web/protocol.ts';
import { engine } from '../engine/client.ts';
import { pathToSource } from '../graph/index.ts';
import { showTab } from '../preview/tab-history.ts';
import { addSteps } from '../project/actions.ts';
import type { Offer } from '../project/offer.ts';
import { currentGraph, select } from '../project/store.ts';

const isNested = ({ fields }: Summary): boolean => fields.some(({ type }) => type === 'record' || type === 'list');

async function stepsFor(summary: Summary, name: string): Promise<AnyStep[]> {
  if (summary.kind === 'value') {
    // A rare attribute of a document is real data, not noise, so nearly all are kept.
    return [
      { op: 'readDocuments', name, raw: true },
      { op: 'rewrite', minShare: 0.01 },
    ];
  }
  const { words, phrases } = await engine().forests.labels(summary.handle);
  const hasEntities = [...words, ...phrases].some(({ label }) => labelType(label) === 'ENT');
  // Left unfinished, Relabel is a draft that waits for the user to pick the words that matter.
  return hasEntities ? [{ op: 'rewrite' }] : [{ op: 'relabel' }, { op: 'rewrite' }];
}

export const discoverOffer: Offer = {
  title: 'Discover a schema',
  description: 'Find the groups and relations hidden in the data, and get them as linked tables.',
  icon: Sparkles,
  suits: (summary) => (summary.kind === 'forest' ? 'best' : summary.kind === 'value' && isNested(summary)),
  async take({ sourceId, name, summary }) {
    const steps = await stepsFor(summary, name);
    const result = addSteps(sourceId, [...steps, { op: 'datasets' }], 'tables');
    const needsTags = steps[0].op === 'relabel';
    const line = pathToSource(currentGraph(), result);
    const first = line.find((node) => 'type' in node && node.type === (needsTags ? 'relabel' : 'rewrite'));
    if (first) select([first.id]);
    showTab(needsTags ? 'trees' : 'schema');
  },
};
