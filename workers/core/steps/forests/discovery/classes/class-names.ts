import { nameAllocator } from '../../../../data/names.ts';
import { compareText } from '../../../../data/order.ts';
import { nameOf } from '../labels.ts';
import { isEntityNode } from '../rewriting/nodes.ts';
import { attributeCounts, type Level } from './documents.ts';
import { nameCounts } from './evidence.ts';
import type { Draft } from './learn.ts';
import { addTo, type Name } from './names.ts';

/** The label of each class. A group that the input had keeps its own. */
export function classLabels(drafts: readonly Draft[], totals: Map<Name, number>, simplifyNames: boolean): string[] {
  const names = drafts.map(({ given }) => given && nameOf(given));
  const taken = new Set(names.filter((name) => name !== undefined));

  // Objects keyed by data, such as currencies by their code, have only the attribute above in common.
  for (const level of simplifyNames ? ([0, 1] as const) : []) {
    drafts.forEach((draft, i) => {
      const attribute = names[i] === undefined && usualAttribute(draft, level);
      if (attribute && !taken.has(attribute)) taken.add((names[i] = attribute));
    });
  }

  const allocate = nameAllocator({ taken });
  let number = 0;
  const nextNumber = (): string => (taken.has(String(++number)) ? nextNumber() : String(number));
  return drafts.map(
    (draft, i) => `GROUP::${names[i] ?? (simplifyNames ? allocate(tellingName(draft, totals)) : nextNumber())}`,
  );
}

function usualAttribute({ members }: Draft, level: Level): string | undefined {
  const counts = [...attributeCounts(members, level)];
  const total = counts.reduce((sum, [, count]) => sum + count, 0);
  return counts.find(([, count]) => count * 2 > total)?.[0];
}

/** The two entities that are most often in the class and least often elsewhere, in the order in which they stand. */
function tellingName({ names, members, leader }: Draft, totals: Map<Name, number>): string {
  const counts = nameCounts(members);
  const weight = (name: Name): number => (counts.get(name) ?? 0) ** 2 / (totals.get(name) ?? 1);
  const heaviest = [...names].reduce((most, name) => Math.max(most, weight(name)), 0);
  const positions = new Map<Name, number>();
  for (const { node } of leader.places) {
    let position = 0;
    for (const child of node.children) if (isEntityNode(child)) addTo(positions, child.name, ++position);
  }
  const position = (name: Name): number => positions.get(name) ?? Number.MAX_SAFE_INTEGER;
  const byPosition = (a: Name, b: Name): number => position(a) - position(b) || compareText(a.text, b.text);
  // Among entities that tell about as much, the first ones read best.
  const grade = (name: Name): number => Math.round((3 * weight(name)) / heaviest);
  const telling = [...names].sort((a, b) => grade(b) - grade(a) || byPosition(a, b)).slice(0, 2);
  return telling
    .sort(byPosition)
    .map((name) => name.text)
    .join('_');
}
