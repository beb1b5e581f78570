import { counted } from '../../../../data/describe.ts';
import { compareText } from '../../../../data/order.ts';
import { warning, type Problem } from '../../../../data/problem.ts';
import type { Instances } from './instances.ts';

const NAMES_SHOWN = 5;

/** Warnings about data in the trees that is in no row. */
export function omissionWarnings({ groups, loose }: Instances, isDescribed = false): Problem[] {
  const messages: string[] = [];
  if (loose.size && !isDescribed) {
    const commonest = [...loose].sort(([a, m], [b, n]) => n - m || compareText(a, b));
    const names = commonest.slice(0, NAMES_SHOWN).map(([name]) => `"${name}"`);
    const total = commonest.reduce((sum, [, count]) => sum + count, 0);
    messages.push(
      `${counted(total, 'entity is', 'entities are')} in no group, and so in no row: ` +
        `${names.join(', ')}${loose.size > NAMES_SHOWN ? ' and others' : ''}.` +
        (groups.size ? '' : ' Add "Discover schema" (rewrite) before this, to find the groups.'),
    );
  }
  for (const { name, conflicts } of groups.values()) {
    if (!conflicts.length) continue;
    messages.push(
      `A row of "${name}" has two values for "${conflicts[0].entity}" ` +
        `(${counted(conflicts.length, 'such conflict')} in this group). The first value is kept.`,
    );
  }
  return messages.map((message) => warning(message));
}
