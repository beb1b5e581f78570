import { warning } from '../../data/problem.ts';
import { ANY, NOTHING } from '../../data/types/types.ts';
import { asInteger } from '../runtime/arguments.ts';
import type { Evaluate } from '../runtime/compiled-formula.ts';
import type { Site } from '../runtime/fields.ts';
import { groupKey } from '../runtime/scope.ts';
import { readByArguments, type FunctionDefinition } from './definition.ts';

function outer(formula: Evaluate, site: Site): Evaluate {
  return (_item, scope) => {
    if (!scope.group) {
      scope.warn({ ...warning('outer(…) is empty here, as it stands in no group.'), ...site });
      return null;
    }
    const { grouping } = scope.group;
    let value = grouping.outerValues.get(formula);
    if (value === undefined) grouping.outerValues.set(formula, (value = formula(grouping.items, grouping.scope)));
    return value;
  };
}

export const groupFunctions = {
  key: {
    kind: 'group',
    args: ['level?'],
    help: 'The key of the group. Level 1 is the group above.',
    example: 'key()',
    returns({ args: [level], groups }) {
      if (level && level.kind !== 'literal') return ANY;
      return groups[Number(level?.value ?? 0)]?.key ?? NOTHING;
    },
    reads: readByArguments,
    compile({ args, compile }) {
      const [level = () => 0] = args.map(compile);
      return (item, scope) => groupKey(scope, asInteger(level(item, scope), 'key'));
    },
    trace: () => [[]],
  },
  outer: {
    kind: 'group',
    args: ['formula'],
    help: 'The formula on all that was grouped.',
    example: 'sum(sales) / outer(sum(sales))',
    returns: ({ args, groups, typeOf }) => (groups.length ? typeOf(args[0], groups[0].whole, groups.slice(1)) : ANY),
    reads({ args, grouped, readBy }) {
      grouped.at(0)?.push(...readBy(args[0], grouped.slice(1)));
      return [];
    },
    compile: ({ args, site, compileApart }) => outer(compileApart(args[0], 'whole').evaluate, site),
    trace({ args, within, tracing: { scope, trail }, trace }) {
      const grouping = scope.group?.grouping;
      if (grouping) {
        trail.reachOuter(grouping, args[0], () =>
          trace(args[0], within, { item: grouping.items, scope: grouping.scope, trail }),
        );
      }
      return [];
    },
  },
} satisfies Record<string, FunctionDefinition>;
