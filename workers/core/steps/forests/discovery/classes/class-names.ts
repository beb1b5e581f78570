import { nameAllocator } from '../../../../data/names.ts';
import { compareText } from '../../../../data/order.ts';
import { withoutIdEnding } from '../../id-names.ts';
import { nameOf } from '../labels.ts';
import type { DiscoverySettings } from '../settings.ts';
import { attributeCounts, type AttributeLevel } from './documents.ts';
import { nameCounts } from './evidence.ts';
import type { ClassDraft } from './learn.ts';
import { addTo, type Name } from './names.ts';
import { isEntityNode } from './working-tree.ts';

/** The label of each class. A group that was already in the input keeps its label. */
export function classLabels(
  drafts: readonly ClassDraft[],
  totals: Map<Name, number>,
  { simplifyNames, shortNames }: DiscoverySettings,
): string[] {
  const names = drafts.map(({ existing }) => existing && nameOf(existing));
  const taken = new Set(names.filter((name) => name !== undefined));

  // Objects keyed by data, such as currencies by code, share only the outer attribute (level 1), so try that too.
  for (const level of simplifyNames ? ([0, 1] as const) : []) {
    drafts.forEach((draft, i) => {
      const attribute = names[i] === undefined && usualAttribute(draft, level);
      if (attribute && !taken.has(attribute)) taken.add((names[i] = attribute));
    });
  }

  for (const [i, draft] of simplifyNames && shortNames ? drafts.entries() : []) {
    names[i] ??= shortNamesOf(draft, totals).find((name) => !taken.has(name));
    if (names[i] !== undefined) taken.add(names[i]);
  }

  const allocate = nameAllocator({ taken });
  let number = 0;
  const nextNumber = (): string => (taken.has(String(++number)) ? nextNumber() : String(number));
  return drafts.map(
    (draft, i) => `GROUP::${names[i] ?? (simplifyNames ? allocate(distinctiveName(draft, totals)) : nextNumber())}`,
  );
}

function usualAttribute({ members }: ClassDraft, level: AttributeLevel): string | undefined {
  const counts = [...attributeCounts(members, level)];
  const total = counts.reduce((sum, [, count]) => sum + count, 0);
  return counts.find(([, count]) => count * 2 > total)?.[0];
}

/** What a class's own id is the id of, then the word that all its entities start with. */
function shortNamesOf({ names, members, leader }: ClassDraft, totals: Map<Name, number>): string[] {
  const counts = nameCounts(members);
  const entities = leader.occurrences[0]?.node.children.filter(isEntityNode) ?? [];
  // A row's own id is written first. An id further on, or one that other classes have too, may well be a foreign key.
  const ids = [...names].filter((name) => withoutIdEnding(name.text));
  const [first] = entities.map(({ name }) => name).filter((name) => names.has(name));
  const isOwn = (id: Name): boolean => id === first || (ids.length === 1 && counts.get(id) === totals.get(id));
  const hasBareId = [...names].some(({ text }) => /^_?id$/i.test(text));
  const words = [...names].map(({ text }) => /^(\p{L}\p{Ll}{2,})(?=[_ \p{Lu}])/u.exec(text)?.[1]);
  return [
    ...(hasBareId ? [] : ids.filter(isOwn).map(({ text }) => withoutIdEnding(text))),
    words.length > 1 && words.every((word) => word === words[0]) ? words[0] : undefined,
  ].filter((name) => name !== undefined);
}

/** Names a class after its two most distinctive entities (frequent in it, rare elsewhere), in sentence order. */
function distinctiveName({ names, members, leader }: ClassDraft, totals: Map<Name, number>): string {
  const counts = nameCounts(members);
  const weight = (name: Name): number => (counts.get(name) ?? 0) ** 2 / (totals.get(name) ?? 1);
  const heaviest = [...names].reduce((most, name) => Math.max(most, weight(name)), 0);
  const positions = new Map<Name, number>();
  for (const { node } of leader.occurrences) {
    let position = 0;
    for (const child of node.children) if (isEntityNode(child)) addTo(positions, child.name, ++position);
  }
  const position = (name: Name): number => positions.get(name) ?? Number.MAX_SAFE_INTEGER;
  const byPosition = (a: Name, b: Name): number => position(a) - position(b) || compareText(a.text, b.text);
  // Weights are rounded, so that among entities of similar weight the earlier ones are chosen.
  const grade = (name: Name): number => Math.round((3 * weight(name)) / heaviest);
  const chosen = [...names].sort((a, b) => grade(b) - grade(a) || byPosition(a, b)).slice(0, 2);
  return chosen
    .sort(byPosition)
    .map((name) => name.text)
    .join('_');
}
