import { counted } from '../../../../data/describe.ts';
import { compareText } from '../../../../data/order.ts';
import { warning, type Problem } from '../../../../data/problem.ts';
import type { Instances } from './instances.ts';

const NAMES_SHOWN = 5;

/** Warnings about what the trees have and their rows do not. */
export function leftOut({ groups, loose }: Instances, isDescribed = false): Problem[] {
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
  for (const { name, clashes } of groups.values()) {
    if (!clashes.length) continue;
    messages.push(
      `A row of "${name}" has two values for "${clashes[0].entity}" ` +
        `(${counted(clashes.length, 'such conflict')} in this group). The first value is kept.`,
    );
  }
  return messages.map((message) => warning(message));
}
