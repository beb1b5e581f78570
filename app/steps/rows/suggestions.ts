import { fieldFormula } from '../../../workers/core/descriptions.ts';
import type { Field } from '../../../workers/web/protocol.ts';
import { summaryAt } from '../../engine/summaries.ts';
import { type Config, type NamedNode } from '../../graph/index.ts';
import type { StepContext } from '../view.ts';
import { plainName } from './column-names.ts';
import { likelyOther } from './other-data.ts';

// First settings for new steps, guessed from the names of the fields.

const formulaOf = (field: Field | undefined): string | undefined => field && fieldFormula([field.name]);

function defined(config: Config): Config {
  return Object.fromEntries(Object.entries(config).filter(([, value]) => value !== undefined));
}

export function suggestLookup(site: StepContext): Config {
  const other = likelyOther(site);
  return other ? { from: other.name, ...suggestMatch(site, other) } : { as: 'match' };
}

/** Joins on `customer_id` and the other data's `id`, or else on a field that both have. */
export function suggestMatch({ graph, arriving }: StepContext, other: NamedNode): Config {
  const ours = arriving?.fields ?? [];
  const theirs = summaryAt(graph, { node: other.id })?.fields ?? [];
  const thing = plainName(other.name).replace(/s$/, '');
  const pairs = theirs.flatMap((on) => ours.map((key) => ({ on, key })));
  const pair =
    pairs.find(({ on, key }) => plainName(key.name) === thing + plainName(on.name)) ??
    pairs.find(({ on, key }) => plainName(key.name) === plainName(on.name));
  const as = ours.some(({ name }) => name === other.name) ? `${other.name} match` : other.name;
  return defined({ key: formulaOf(pair?.key), on: formulaOf(pair?.on), as });
}

export function suggestHierarchy({ arriving }: StepContext): Config {
  const named = (pattern: RegExp): string | undefined =>
    formulaOf(arriving?.fields.find(({ name }) => pattern.test(plainName(name))));
  return defined({ id: named(/^id$/), parent: named(/parent|manager|reportsto/), children: 'children' });
}
