import { fieldFormula } from '../../../workers/core/descriptions.ts';
import type { Field } from '../../../workers/web/protocol.ts';
import { summaryAt } from '../../engine/summaries.ts';
import { pathToSource, type Config, type NamedNode } from '../../graph/index.ts';
import type { StepContext } from '../view.ts';

// First settings for new steps, guessed from the names of the fields.

const plain = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
const formulaOf = (field: Field | undefined): string | undefined => field && fieldFormula([field.name]);

function defined(config: Config): Config {
  return Object.fromEntries(Object.entries(config).filter(([, value]) => value !== undefined));
}

/** Looks in the first source that is not the step's own. */
export function suggestLookup(site: StepContext): Config {
  const { graph, input } = site;
  const own = new Set(pathToSource(graph, input?.node ?? ''));
  const other = graph.nodes.find((node) => node.kind === 'source' && !own.has(node));
  return other?.kind === 'source' ? { from: other.name, ...suggestMatch(site, other) } : { as: 'match' };
}

/** Joins on `customer_id` and the other data's `id`, or else on a field that both have. */
export function suggestMatch({ graph, arriving }: StepContext, other: NamedNode): Config {
  const ours = arriving?.fields ?? [];
  const theirs = summaryAt(graph, { node: other.id })?.fields ?? [];
  const thing = plain(other.name).replace(/s$/, '');
  const pairs = theirs.flatMap((on) => ours.map((key) => ({ on, key })));
  const pair =
    pairs.find(({ on, key }) => plain(key.name) === thing + plain(on.name)) ??
    pairs.find(({ on, key }) => plain(key.name) === plain(on.name));
  const as = ours.some(({ name }) => name === other.name) ? `${other.name} match` : other.name;
  return defined({ key: formulaOf(pair?.key), on: formulaOf(pair?.on), as });
}

export function suggestHierarchy({ arriving }: StepContext): Config {
  const named = (pattern: RegExp): string | undefined =>
    formulaOf(arriving?.fields.find(({ name }) => pattern.test(plain(name))));
  return defined({ id: named(/^id$/), parent: named(/parent|manager|reportsto/), children: 'children' });
}
