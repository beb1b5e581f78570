import { z } from 'zod';
import { constantColumn, NO_ROW } from '../../data/columns/column.ts';
import { ColumnTable } from '../../data/columns/column-table.ts';
import { concatColumns } from '../../data/columns/concat.ts';
import { itemsOf, Selection } from '../../data/columns/selection.ts';
import type { FieldPath } from '../../data/field-paths.ts';
import { ANY, commonType, fieldType, itemType, listOf, NOTHING, orNull } from '../../data/types/types.ts';
import type { Path } from '../../data/value.ts';
import { finish } from '../../data/work.ts';
import { byWay, InEach, type Way } from '../../formula/runtime/places.ts';
import type { Action } from '../definition/action.ts';
import { formulaKey, sourceKey } from '../definition/keys.ts';
import { defineRowStep } from '../definition/step.ts';
import { tableOfItems, tableOfSource } from './as-columns.ts';
import { broughtNames, matchRows, sharedKeys, type JoinArgs } from './join-rows.ts';
import { pairsOf, type Pairs } from './join/pairs.ts';
import { inEach } from './lineage.ts';
import { bindColumns, columnsKey, withColumns } from './named-columns.ts';
import { JoinCheck } from './notes/join-matches.ts';

const conditionSchema = z.strictObject({
  left: formulaKey('A formula on each row here.'),
  right: formulaKey('A formula on each row there.'),
  compare: z
    .enum(['=', '<', '<=', '>', '>=', 'contains'])
    .optional()
    .meta({ description: 'How they compare, read from left to right.', default: '=' }),
});

const schema = z
  .strictObject({
    op: z.literal('join'),
    from: sourceKey('The input or flow to join with.'),
    on: z
      .array(conditionSchema)
      .optional()
      .describe('What must all hold for a match. Null matches nothing. With none, every row matches every row.'),
    type: z.enum(['left', 'inner', 'full', 'semi', 'anti']).optional().meta({
      description:
        'left keeps every row here, inner the matches, and full the unmatched rows of both sides too. semi and anti give the rows here that have a match, or none, unchanged.',
      default: 'left',
    }),
    match: z.enum(['all', 'first', 'closest']).optional().meta({
      description: 'Which matches of a row to take. closest is the one that is nearest in the last condition.',
      default: 'all',
    }),
    fields: columnsKey(
      'The columns to bring. By default all, but for a key of the same name. A name that is taken becomes name_2.',
    ).optional(),
    loose: z.boolean().optional().meta({
      description: '= and contains ignore case, accents and extra spaces, and 7 equals "007".',
      default: false,
    }),
  })
  .meta({ title: 'Join', description: 'Each row beside the rows of other data that match it.' });

export const join = defineRowStep({
  schema,
  rows: 'changed',
  otherInputs: { from: 'value' },
  bind({ on = [], type = 'left', match = 'all', fields, loose = false }, binder, { from }): JoinArgs {
    if (match === 'closest' && (on.at(-1) ?? { compare: 'contains' }).compare === 'contains') {
      binder.error('The closest match needs a last condition that compares numbers or dates, such as >=.', 'match');
    }
    const conditions = on.map(({ left, right, compare = '=' }, index) => ({
      left: binder.itemFormula(left, 'on', index, 'left'),
      right: binder.itemFormula(right, 'on', index, 'right'),
      compare,
    }));
    const brought = type === 'semi' || type === 'anti' ? [] : fields && bindColumns(fields, binder, 'fields');
    return {
      check: binder.check(new JoinCheck(binder.place, from.name)),
      from,
      on: conditions,
      type,
      match,
      fields: brought,
      loose,
    };
  },
  streaming: () => 'none',
  reads({ from, on, fields, type }, later, use) {
    const wanted = later.flatMap(withNamesBehind);
    const brought = fields ? fields.map(({ name }) => [name]) : wanted;
    use.readSource(from.name, [...on.flatMap(({ right }) => right.reads(use)), ...brought]);
    return [...on.flatMap(({ left }) => left.reads(use)), ...(type === 'semi' || type === 'anti' ? later : wanted)];
  },
  resultType(args, input, { sourceType }) {
    const [own, other] = [input, sourceType(args.from.name)].map(itemType);
    if (args.type === 'semi' || args.type === 'anti') return listOf(own);
    if (own.kind !== 'record' || other.kind !== 'record') return listOf(ANY);
    const [isFull, shared] = [args.type === 'full', sharedKeys(args)];
    const fields = new Map(
      [...own.fields].map(([name, type]) => [
        name,
        isFull ? commonType([type, NOTHING, shared.includes(name) ? fieldType(other, name) : NOTHING]) : type,
      ]),
    );
    for (const [name, old] of broughtNames(args, [...own.fields.keys()], [...other.fields.keys()])) {
      fields.set(name, args.type === 'inner' ? fieldType(other, old) : orNull(fieldType(other, old)));
    }
    return listOf({
      kind: 'record',
      fields,
      isOpen: own.isOpen || other.isOpen,
      isSparse: own.isSparse || other.isSparse,
    });
  },
  compile: compileJoin,
});

/** A column is called `qty_2` only because `qty` is taken, so reading it needs that one too. */
function withNamesBehind(path: FieldPath): FieldPath[] {
  const [, base, number] = /^([^]*)_([2-9]|[1-9]\d)$/.exec(path[0] ?? '') ?? [];
  if (base === undefined) return [path];
  return [
    path,
    ...withNamesBehind([base]),
    ...Array.from({ length: Number(number) - 2 }, (_, index) => [`${base}_${index + 2}`]),
  ];
}

function compileJoin(args: JoinArgs): Action {
  const { from, type, fields } = args;
  const keepsRows = type === 'semi' || type === 'anti';

  function combine(own: ColumnTable, other: ColumnTable, { left, right }: Pairs): ColumnTable {
    const brought = withColumns(other, fields ?? []).select(broughtNames(args, own.names, other.names));
    let table = own.take(left);
    for (const name of type === 'full' ? sharedKeys(args) : []) {
      const sides = [own, other].map((side) => side.column(name) ?? constantColumn(null, side.length));
      table = table.with(
        name,
        concatColumns(sides).take(left.map((row, at) => (row === NO_ROW ? own.length + right[at] : row))),
      );
    }
    return table.beside(brought.takeLinked(right));
  }

  return {
    *work(input, scope) {
      const items = itemsOf(input);
      const found = yield* matchRows(args, items, scope);
      yield* args.check.see(items, found);
      const pairs = pairsOf(found.matches, type, found.request.rightCount);
      return keepsRows
        ? items.pick(pairs.left)
        : new Selection(combine(tableOfItems(items), tableOfSource(from), pairs));
    },
    trace(input, scope, places, trail) {
      const items = itemsOf(input);
      const { matches, request } = finish(matchRows(args, items, scope));
      const { left, right } = pairsOf(matches, type, request.rightCount);
      const oldNames = new Map(
        keepsRows ? [] : broughtNames(args, tableOfItems(items).names, tableOfSource(from).names),
      );
      const [own, reached]: InEach[][] = [[], []];
      const sidesOf: Way = (at) => Number(left[at] === NO_ROW) + 2 * Number(right[at] === NO_ROW);
      for (const { positions, within } of inEach(places, left.length)) {
        for (const alike of byWay(positions, [sidesOf])) {
          const [hasLeft, hasRight] = [left[alike[0]] !== NO_ROW, right[alike[0]] !== NO_ROW];
          const isBrought = ([name]: Path): boolean =>
            oldNames.has(name as string) || (!hasLeft && sharedKeys(args).includes(name as string));
          const here = within.filter((place) => !isBrought(place));
          const there = within
            .filter((place) => !place.length || isBrought(place))
            .map(([name, ...below]) => (name === undefined ? [] : [oldNames.get(name as string) ?? name, ...below]));
          if (hasRight && there.length) reached.push(new InEach(alike, there).moved((at) => right[at]));
          if (hasLeft) own.push(new InEach(alike, here).moved((at) => left[at]));
        }
      }
      if (reached.length) trail.reached.push({ source: from.name, places: reached });
      return own;
    },
  };
}
