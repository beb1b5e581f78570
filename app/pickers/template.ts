import { partsOf, type Expression } from '../../workers/core/descriptions.ts';
import { call, constantOf, isSame } from './terms.ts';

// A picker says only how to write its formula. To read one, it writes a formula of holes and lays it over the other.

const HOLE = '?';

export const hole = (index: number): Expression => call(`${HOLE}${index}`);

function headOf(part: Expression): string {
  return `${part.kind} ${'name' in part ? part.name : 'operator' in part ? part.operator : ''}`;
}

/** What stands in each hole of the template, by its index, if the formula is otherwise the same. */
export function fillingsOf(template: Expression, expression: Expression): Expression[] | undefined {
  const found: Expression[] = [];
  const fits = (wanted: Expression, given: Expression): boolean => {
    if (wanted.kind === 'call' && wanted.name.startsWith(HOLE)) {
      const earlier = (found[Number(wanted.name.slice(HOLE.length))] ??= given);
      return earlier === given || isSame(earlier, given);
    }
    if (wanted.kind === 'literal') return constantOf(given) === wanted.value;
    const [ours, theirs] = [partsOf(wanted), partsOf(given)];
    const isAlike = headOf(wanted) === headOf(given) && ours.length === theirs.length;
    return isAlike && ours.every((part, index) => fits(part, theirs[index]));
  };
  return fits(template, expression) ? found : undefined;
}
