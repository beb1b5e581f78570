const REGIONS = ['north', 'south', 'east', 'west'];

/** Sales with whole numbers, fractions, dates, text with quotes, and gaps. */
export function salesRows(count: number) {
  return Array.from({ length: count }, (_, id) => ({
    id,
    region: REGIONS[(id * 7) % 4],
    item: id % 11 ? `item "${id % 13}", boxed` : null,
    day: `2024-0${1 + (id % 9)}-1${id % 10}`,
    qty: 1 + (id % 5),
    price: ((id * 37) % 5000) / 100,
  }));
}

export function csvOf(rows: object[]): string {
  const cell = (value: unknown): string =>
    /[",]/.test(String(value)) ? `"${String(value).replaceAll('"', '""')}"` : String(value ?? '');
  return [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => `${cells.map(cell).join()}\n`).join('');
}

export const linesOf = (rows: object[]): string => rows.map((row) => `${JSON.stringify(row)}\n`).join('');

const fields = (formulas: Record<string, string>): object[] =>
  Object.entries(formulas).map(([name, expr]) => ({ name, expr }));

/** Regions with their quarters, with totals at each level and a share of the grand total. */
export const REPORT = [
  { op: 'filter', expr: 'qty > 1 and year(day) = 2024 and day >= "2024-01-12"' },
  {
    op: 'groupby',
    key: 'region',
    each: [
      {
        op: 'dict',
        fields: [
          ...fields({
            region: 'key()',
            orders: 'count()',
            total: 'sum(qty * price)',
            share: 'sum(qty) / outer(sum(qty))',
          }),
          {
            name: 'quarters',
            steps: [
              {
                op: 'groupby',
                key: 'quarter(day)',
                each: [{ op: 'dict', fields: fields({ quarter: 'key()', mean: 'avg(price)', items: 'count(item)' }) }],
              },
              { op: 'sort', by: [{ expr: 'quarter' }] },
            ],
          },
        ],
      },
    ],
  },
  { op: 'sort', by: [{ expr: 'total', desc: true }] },
];
