import type { Value } from '../../data/value.ts';
import { randomCall, type Plain } from './random-calls.ts';

// Random flows whose formulas fit the data's types, so that most of them run.

type Type = Plain | 'other' | { fields: Record<string, Type> } | { items: Type };
type Step = Record<string, unknown>;
type Groups = { key: Type; items: Type }[];

const PLAIN: Plain[] = ['int', 'float', 'text', 'bool', 'date', 'time'];

const DATES: Plain[] = ['date', 'time'];

export const POOLS: Record<Plain, Value[]> = {
  int: [0, 1, 2, 3, -1, -7, 10, 25, 2147483647],
  float: [0.1, 0.2, 1.005, -2.5, 2.5, 19.99, 3, -0.7, 1234.565, 2 ** -23, 100, 75.94, 33.3, 0.15, 4.1, 1000000.1, 0.3],
  text: [
    'a',
    'b',
    'B',
    '',
    ' a\u00a0',
    "it's",
    'say "x"',
    'a\\b',
    'é',
    'Straße',
    '😀a',
    '\uffee',
    'a,b',
    '12',
    '-1.5',
    'x\ny',
    '%_',
    'ΟΔΟΣ',
    'Item 2',
    'item 10',
    'ITEM 02',
    'E',
    'strasse',
  ],
  bool: [true, false],
  date: ['2024-02-29', '2023-12-31', '2024-01-01', '1999-07-04'],
  time: [
    '2024-01-01T00:00:00',
    '2023-12-31T23:30',
    '2023-12-31T23:30:00.000',
    '2024-02-29T14:30:00.25',
    '2024-02-29T14:30:00.5',
    '2023-12-31T23:30:00-05:00',
    '2024-01-01T04:30Z',
    '2024-01-01T06:00:00.50+0530',
    '2024-01-01T00:30:00+01',
  ],
};

export const TABLES: Record<string, Record<string, Type>> = {
  sales: {
    i: 'int',
    j: 'int',
    f: 'float',
    t: 'text',
    'it\'s "u"': 'text',
    b: 'bool',
    d: 'date',
    at: 'time',
    lines: { items: { fields: { q: 'float', s: 'text' } } },
  },
  people: { id: 'int', name: 'text', share: 'float' },
};

const itemsOf = (type: Type): Type | undefined =>
  typeof type === 'object' && 'items' in type ? type.items : undefined;
const fieldsOf = (type: Type): Record<string, Type> | undefined =>
  typeof type === 'object' && 'fields' in type ? type.fields : undefined;

export class Dice {
  constructor(private state: number) {}

  /** From 0 to below `count`. */
  below(count: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor(((Math.imul(this.state ^ (this.state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32) * count);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  some<T>(least: number, most: number, make: (index: number) => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }
}

export function randomValue(dice: Dice, type: Type, nulls = true): Value {
  if (nulls && dice.below(6) === 0) return null;
  const [items, fields] = [itemsOf(type), fieldsOf(type)];
  if (items) return dice.some(0, 3, () => randomValue(dice, items, false));
  if (!fields) return dice.pick(POOLS[type as Plain]);
  return Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, randomValue(dice, field)]));
}

export function randomSteps(dice: Dice, columns = TABLES.sales): Step[] {
  const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;
  const constant = (type: Plain): string => {
    const value = dice.pick(POOLS[type]);
    return typeof value === 'string' ? quoted(value) : `(${value})`;
  };

  /** The ways to read a value of an item, down through records. */
  function reach(item: Type, from = '$'): [string, Type][] {
    const below = Object.entries(fieldsOf(item) ?? {}).flatMap(([name, field]) => reach(field, `${from}.\`${name}\``));
    return [[from, item], ...below];
  }

  function aggregate(want: Plain, item: Type, groups: Groups, depth: number): string | undefined {
    const lists = reach(item).filter(([, type]) => itemsOf(type));
    if (!lists.length) return undefined;
    const [path, list] = dice.pick(lists);
    const of = (type: Plain): string => {
      if (path === '$') return formula(type, itemsOf(list)!, groups, depth - 1);
      const found = reach(itemsOf(list)!, path).filter(([, field]) => field === type);
      return found.length ? dice.pick(found)[0] : constant(type);
    };
    const any = (): string => of(dice.pick(PLAIN));
    return dice
      .pick([
        () => `${dice.pick(['min', 'max', 'first', 'last'])}(${of(want)})`,
        () => `list(${of(want)})[${dice.pick([0, 1, -1])}]`,
        ...{
          int: [
            () => 'count()',
            () => `count(${any()})`,
            () => `countDistinct(${any()})`,
            () => `sum(${of('int')})`,
            () => `length(${path})`,
          ],
          float: [
            ...['sum', 'sum', 'avg', 'median'].map(
              (name) => () => `${name}(${of(dice.pick(['int', 'float', 'float']))})`,
            ),
            () => `percentile(${of(dice.pick(['int', 'float']))}, ${dice.pick([0, 0.1, 0.25, 0.5, 0.9, 1])})`,
            // SQL stops at a term that is no amount.
            () => `stdev(round(${of(dice.pick(['int', 'float']))} % 1000, 3))`,
          ],
          text: [() => `join(${any()}, ${constant('text')})`, () => `join(${any()})`],
          bool: [
            () => `(${constant('text')} in list(${of('text')}))`,
            () => `(${constant(dice.pick(DATES))} in list(${of(dice.pick(DATES))}))`,
            () => `not not ${path}`,
          ],
          date: [],
          time: [],
        }[want],
      ])()
      .replace(/^not not .*/, '($&)');
  }

  function formula(want: Plain, item: Type, groups: Groups, depth: number): string {
    const sub = (type: Plain): string => formula(type, item, groups, depth - 1);
    const [any, number] = [() => sub(dice.pick(PLAIN)), () => sub(dice.pick(['int', 'float']))];
    const keys = groups.flatMap(({ key }, level): [string, Type][] => [[`key(${level})`, key]]);
    const leaves = [...reach(item), ...(dice.below(3) ? [] : keys)].filter(([, type]) => type === want);
    if (itemsOf(item) ? dice.below(4) > 0 || depth <= 0 : dice.below(6) === 0 && depth > 0) {
      const found = aggregate(want, item, groups, depth);
      if (found) return found;
    }
    if (depth <= 0 || dice.below(3) === 0)
      return leaves.length && dice.below(6) ? dice.pick(leaves)[0] : dice.below(9) ? constant(want) : 'null';
    if (groups.length && dice.below(5) === 0)
      return `outer(${formula(want, { items: groups[0].items }, groups.slice(1), depth - 1)})`;
    if (groups.length && dice.below(12) === 0)
      return `grand(${formula(want, { items: groups.at(-1)!.items }, [], depth - 1)})`;
    if (dice.below(4) === 0) return randomCall(dice, want, sub);
    const same = dice.pick(PLAIN);
    return dice.pick([
      () => `if(${any()}, ${sub(want)}, ${sub(want)})`,
      () => `coalesce(${sub(want)}, ${sub(want)})`,
      ...{
        int: [
          () => `(${sub('int')} ${dice.pick(['+', '-', '*', '%', '%'])} ${sub('int')})`,
          () => `${dice.pick(['-', 'abs', 'floor'])}(${sub('int')})`,
          () => `round(${sub('int')}, -1)`,
          () => `length(${any()})`,
          () => `${dice.pick(['year', 'quarter', 'month', 'day', 'weekday'])}(${sub('date')})`,
          () => `daysBetween(${sub('date')}, ${sub('date')})`,
        ],
        float: [
          () => `(${sub('float')} ${dice.pick(['+', '-', '*', '/'])} ${number()})`,
          () => `(${number()} / ${number()})`,
          () => `(${sub('float')} % ${sub('int')})`,
          () => `round(${sub('float')}, ${dice.pick([0, 1, 2, 2, -1])})`,
          () => `${dice.pick(['-', 'abs', 'floor', 'ceil'])}(${sub('float')})`,
          () => `number(text(${sub('float')}))`,
        ],
        text: [
          () => `(${any()} & ${any()})`,
          () => `${dice.pick(['text', 'lower', 'upper', 'trim'])}(${dice.below(3) ? sub('text') : any()})`,
          () => `replace(${sub('text')}, ${sub('text')}, ${sub('text')})`,
          () => `substring(${sub('text')}, ${dice.pick(['0', '1', '1, 2', '0, 0'])})`,
          () => `split(${sub('text')}, ${sub('text')})[${dice.pick([0, 1, -1])}]`,
        ],
        bool: [
          () => `(year(${sub('date')}) ${dice.pick(['=', '<', '<=', '>', '>='])} ${dice.pick([2023, 2024])})`,
          () => `(${sub(same)} ${dice.pick(['=', '!=', '<', '<=', '>', '>='])} ${sub(same)})`,
          () => `(${sub('time')} ${dice.pick(['=', '!=', '<', '<=', '>', '>='])} ${sub(dice.pick(DATES))})`,
          () => `(${sub(dice.pick(DATES))} in [${constant('date')}, ${sub('time')}])`,
          () => `(${number()} ${dice.pick(['=', '<', '>='])} ${number()})`,
          () => `(${any()} = ${dice.pick([any, () => 'null'])()})`,
          () => `(${any()} ${dice.pick(['and', 'or'])} ${any()})`,
          () => `(not ${any()})`,
          () => `(${sub(same)} in [${constant(same)}, ${dice.below(2) ? constant(same) : sub(same)}])`,
          () => `([${sub(same)}, ${sub('int')}] = [${sub(same)}, ${sub('int')}])`,
          () => `${dice.pick(['contains', 'startsWith', 'endsWith'])}(${sub('text')}, ${sub('text')})`,
        ],
        date: [() => `date(day(${sub('date')}) % 9 + 1 & "/02/2021", "d/MM/yyyy")`, () => `date(${sub('date')})`],
        time: [],
      }[want],
    ])();
  }

  function anyFormula(item: Type, groups: Groups, depth = 2): [string, Type] {
    const type = dice.pick(PLAIN);
    return [formula(type, item, groups, depth), type];
  }

  function keyFormula(item: Type, groups: Groups): [string, Type] {
    if (!dice.below(8)) return [`${dice.pick(['year', 'month'])}(${formula('date', item, groups, 0)})`, 'int'];
    if (dice.below(5)) return anyFormula(item, groups, dice.below(2));
    return [`[${anyFormula(item, groups, 0)[0]}, ${anyFormula(item, groups, 1)[0]}]`, 'other'];
  }

  function fields(input: Type, groups: Groups, depth: number): [Step[], Record<string, Type>] {
    const types: Record<string, Type> = {};
    const list = dice.some(1, 3, (index) => {
      const name = `${dice.pick(['x', "o'", 'order', '2024'])}${depth}${index}${dice.below(100)}`;
      const lists = reach(input).filter(([, type]) => itemsOf(type));
      if (depth > 0 && lists.length && dice.below(3) === 0) {
        const [path, type] = dice.pick(lists);
        const [inner, result] = steps(type, groups, depth - 1, 1);
        types[name] = result;
        return { name, steps: path === '$' ? inner : [{ op: 'apply', expr: path }, ...inner] };
      }
      const [expr, type] = anyFormula(input, groups);
      types[name] = type;
      return { name, expr };
    });
    return [list, types];
  }

  type Columns = Record<string, Type>;
  const rowsOf = (columns: [string, Type][]): Type => ({ items: { fields: Object.fromEntries(columns) } });
  const someOf = (names: string[]): string[] => [...new Set(dice.some(1, 3, () => dice.pick(names)))];
  let madeNames = 0;
  const newName = (): string => `made ${madeNames++}`;

  function select(own: Columns): [Step, Type] {
    const [listed, isKept] = [someOf(Object.keys(own)), Object.keys(own).length < 4 || !dice.below(2)];
    const kept = isKept ? listed : Object.keys(own).filter((name) => !listed.includes(name));
    const rename = dice.below(2) ? { [dice.pick(kept)]: newName() } : {};
    return [
      { op: 'select', [isKept ? 'keep' : 'drop']: listed, rename },
      rowsOf(kept.map((name) => [rename[name] ?? name, own[name]])),
    ];
  }

  function unpivot(own: Columns): [Step, Type] {
    const type = dice.pick(Object.values(own));
    const columns = someOf(Object.keys(own).filter((name) => own[name] === type));
    const keep = Object.keys(own).filter((name) => !columns.includes(name));
    const [names, values] = [newName(), newName()];
    return [
      { op: 'unpivot', ...(dice.below(2) ? { keep } : { columns }), names, values, keepEmpty: !dice.below(2) },
      rowsOf([...keep.map((name): [string, Type] => [name, own[name]]), [names, 'text'], [values, type]]),
    ];
  }

  function join(own: Columns, groups: Groups): [Step, Type] {
    const on = dice.some(dice.below(8) ? 1 : 0, 2, () => {
      const [right, type] = dice.pick(Object.entries(TABLES.people));
      const compare = dice.pick(['=', '=', '=', '<', '<=', '>', '>=', type === 'text' ? 'contains' : '=']);
      return { left: formula(type as Plain, { fields: own }, groups, 0), right, compare };
    });
    const type = dice.pick(['left', 'left', 'inner', 'full', 'semi', 'anti']);
    const match = dice.pick([
      'all',
      'all',
      'first',
      on.length && on.at(-1)!.compare !== 'contains' ? 'closest' : 'all',
    ]);
    const fields = dice.below(2) ? someOf(Object.keys(TABLES.people)) : undefined;
    const brought = type === 'semi' || type === 'anti' ? [] : (fields ?? Object.keys(TABLES.people));
    return [
      { op: 'join', from: 'people', on, type, match, ...(fields && { fields }), loose: !dice.below(6) },
      rowsOf([
        ...Object.entries(own),
        ...brought.map((name): [string, Type] => [name in own ? `${name}_2` : name, TABLES.people[name]]),
      ]),
    ];
  }

  function window(own: Columns, groups: Groups): [Step, Type] {
    const columns = { ...own };
    const of = (type: Plain): string => formula(type, { fields: columns }, groups, dice.below(2));
    const fields = dice.some(1, 2, () => {
      const any = dice.pick(PLAIN);
      const figure = (): [string, Plain] =>
        dice.pick<() => [string, Plain]>([
          () => [`${dice.pick(['sum', 'avg'])}(${of('float')})`, 'float'],
          () => [`${dice.pick(['min', 'max'])}(${of(any)})`, any],
          () => [dice.pick([`sum(${of('int')})`, `count(${of(any)})`, 'count()']), 'int'],
        ])();
      const framed = (name: string, more = ''): [string, Plain] =>
        (([text, type]) => [`${name}(${text}${more})`, type] as [string, Plain])(figure());
      const [expr, type] = dice.pick<() => [string, Plain]>([
        () => [dice.pick(['rowNumber()', 'rank()', 'denseRank()', 'tile(3)']), 'int'],
        () => [`${dice.pick(['previous', 'next'])}(${of(any)}${dice.pick(['', ', 2'])})`, any],
        () => [`${dice.pick(['fillDown', 'fillUp'])}(${of(any)})`, any],
        () => [`${of('float')} - previous(${of('float')})`, 'float'],
        () => framed('running'),
        () => framed('moving', ', 3'),
        () => framed('across'),
      ])();
      const name = newName();
      columns[name] = type;
      return { name, expr };
    });
    const key = (): string => keyFormula({ fields: own }, groups)[0];
    const order = dice.some(0, 2, () => ({ expr: key(), desc: !dice.below(2) }));
    return [{ op: 'window', ...(dice.below(2) ? { by: key() } : {}), order, fields }, { items: { fields: columns } }];
  }

  function step(input: Type, groups: Groups, depth: number, isTable: boolean): [Step, Type] {
    const item = itemsOf(input)!;
    const own = fieldsOf(item);
    const dict = (of: Type): [Step, Type] => {
      const [list, types] = fields(of, groups, depth);
      return [{ op: 'dict', fields: list }, { fields: types }];
    };
    const groupby = (): [Step, Type] => {
      const [key, keyType] = keyFormula(item, groups);
      const inner = [{ key: keyType, items: item }, ...groups];
      const [before, rest] = steps(input, inner, depth - 1, 0);
      const [list, types] = fields(rest, inner, depth - 1);
      const each = [...before, ...(itemsOf(rest) && dice.below(6) ? [{ op: 'dict', fields: list }] : [])];
      const entry = each.length > before.length ? { fields: types } : rest;
      return dice.below(8) || keyType === 'other'
        ? [{ op: 'groupby', key, each }, { items: entry }]
        : [{ op: 'groupby', key, each, as: 'object' }, 'other'];
    };
    const choices: (() => [Step, Type])[] = [
      () => [{ op: 'filter', expr: formula(dice.pick(['bool', 'bool', 'int', 'text']), item, groups, 2) }, input],
      () => [
        {
          op: 'sort',
          by: dice.some(1, 2, () => ({
            expr: keyFormula(item, groups)[0],
            desc: !dice.below(2),
            natural: !dice.below(2),
          })),
        },
        input,
      ],
      () => [{ op: 'distinct', key: keyFormula(item, groups)[0] }, input],
      () => [{ op: 'limit', count: dice.below(5) }, input],
      () =>
        ((([expr, type]) => [{ op: 'map', expr }, { items: type }]) as (found: [string, Type]) => [Step, Type])(
          anyFormula(item, groups),
        ),
      () =>
        (
          (([inner, type]) => [{ op: 'map', steps: [inner] }, { items: type }]) as (found: [Step, Type]) => [Step, Type]
        )(dict(item)),
      () => dict(input),
      ...(depth > 0 ? [groupby, groupby, groupby] : []),
    ];
    if (own && isTable) {
      const people: Type = { fields: TABLES.people };
      const unnestable = Object.entries(own).filter(([, type]) => itemsOf(type));
      choices.push(
        () => {
          const [list, types] = fields(item, groups, depth - 1);
          return [{ op: 'compute', fields: list }, { items: { fields: { ...own, ...types } } }];
        },
        () => {
          const [on, type] = dice.pick([
            ['id', 'int'],
            ['name', 'text'],
            ['share', 'float'],
          ] as const);
          const [many, isPair, key] = [!dice.below(2), !dice.below(4), formula(type, item, groups, 0)];
          const lookup = {
            op: 'lookup',
            from: 'people',
            as: 'found',
            many,
            on: isPair ? `[${on}, id % 2]` : on,
            key: isPair ? `[${key}, ${formula('int', item, groups, 0)}]` : key,
          };
          return [lookup, { items: { fields: { ...own, found: many ? { items: people } : people } } }];
        },
        () => select(own),
        ...(groups.length
          ? []
          : [
              (): [Step, Type] => [
                { op: 'append', from: ['people'] },
                { items: { fields: { ...own, ...TABLES.people } } },
              ],
            ]),
        () => unpivot(own),
        () => join(own, groups),
        () => join(own, groups),
        () => window(own, groups),
        () => window(own, groups),
        ...unnestable.map(([field, type]) => (): [Step, Type] => [
          { op: 'unnest', field, keepEmpty: !dice.below(2) },
          { items: { fields: { ...own, [field]: itemsOf(type)! } } },
        ]),
      );
    }
    return dice.pick(choices)();
  }

  function steps(input: Type, groups: Groups, depth: number, least: number): [Step[], Type] {
    const list: Step[] = [];
    let type = input;
    for (let left = least + dice.below(depth > 1 ? 3 : 2); left > 0 && itemsOf(type); left--) {
      const [next, result] = step(type, groups, depth, !fieldsOf(itemsOf(type)!)?.q);
      list.push(next);
      type = result;
    }
    return [list, type];
  }

  return steps({ items: { fields: columns } }, [], 2, 1)[0];
}
