import { warning } from '../../data/problem.ts';
import { ANY, NOTHING } from '../../data/types/types.ts';
import { asInteger } from '../runtime/arguments.ts';
import { groupKey, type Grouping, type Scope } from '../runtime/scope.ts';
import { readByArguments, type FunctionDefinition, type FunctionHelp } from './definition.ts';

function outermost(scope: Scope): Grouping | undefined {
  const grouping = scope.group?.grouping;
  return grouping && (outermost(grouping.scope) ?? grouping);
}

/** A formula on the rows that the nearest `groupby` was given, or the outermost. */
function onGrouped(name: 'outer' | 'grand', help: FunctionHelp): FunctionDefinition & { kind: 'group' } {
  const groupingOf = name === 'grand' ? outermost : (scope: Scope) => scope.group?.grouping;
  const levelIn = (groups: readonly unknown[]): number => (name === 'grand' ? groups.length - 1 : 0);
  return {
    ...help,
    kind: 'group',
    returns({ args, groups, typeOf }) {
      const level = levelIn(groups);
      return groups.length ? typeOf(args[0], groups[level].whole, groups.slice(level + 1)) : ANY;
    },
    reads({ args, grouped, readBy }) {
      const level = levelIn(grouped);
      grouped.at(level)?.push(...readBy(args[0], grouped.slice(level + 1)));
      return [];
    },
    compile({ args, site, compileApart }) {
      const formula = compileApart(args[0], 'whole').evaluate;
      return (_item, scope) => {
        const grouping = groupingOf(scope);
        if (!grouping) {
          scope.warn({ ...warning(`${name}(…) is empty here, as it stands in no group.`), ...site });
          return null;
        }
        let value = grouping.outerValues.get(formula);
        if (value === undefined) grouping.outerValues.set(formula, (value = formula(grouping.items, grouping.scope)));
        return value;
      };
    },
    trace({ args, within, tracing: { scope, trail }, trace }) {
      const grouping = groupingOf(scope);
      if (grouping) {
        trail.reachOuter(grouping, args[0], () =>
          trace(args[0], within, { item: grouping.items, scope: grouping.scope, trail }),
        );
      }
      return [];
    },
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
  outer: onGrouped('outer', {
    args: ['formula'],
    help: 'The formula on all that was grouped.',
    example: 'sum(sales) / outer(sum(sales))',
  }),
  grand: onGrouped('grand', {
    args: ['formula'],
    help: 'The formula on all that the outermost step grouped.',
    example: 'sum(sales) / grand(sum(sales))',
  }),
} satisfies Record<string, FunctionDefinition>;
