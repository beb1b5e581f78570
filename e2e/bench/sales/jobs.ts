import type polars from 'nodejs-polars';

/** One job, said three ways. All give the same flat rows in the same order. */
export interface SalesJob {
  title: string;
  /** The file of the input `sales`, if not sales.csv. */
  file?: string;
  /** The small tables that it reads. */
  others?: string[];
  steps: object[];
  /** Flattens a nested result. */
  rowsOf?(result): object[];
  sql: string;
  polars(pl: typeof polars, tables: Record<string, polars.LazyDataFrame>): polars.LazyDataFrame;
}

const fields = (formulas: object) => Object.entries(formulas).map(([name, expr]) => ({ name, expr }));
const sort = (...keys: string[]) => ({ op: 'sort', by: keys.map((expr) => ({ expr })) });
const summary = (key: string, figures: object, ...more: object[]) => [
  { op: 'groupby', key, each: [{ op: 'dict', fields: [...fields({ name: 'key()', ...figures }), ...more] }] },
  sort('name'),
];
const summed = (frame, key, ...figures) =>
  frame
    .withColumns(key.alias('name'))
    .groupBy('name')
    .agg(...figures)
    .sort('name');

export function specOf({ steps, others = [] }: Pick<SalesJob, 'steps' | 'others'>) {
  const inputs = Object.fromEntries(['sales', ...others].map((name) => [name, {}]));
  return { espalier: 1, inputs, flows: [{ name: 'out', from: 'sales', steps }] };
}

/** Three formulas of the report each have a number that an edit changes. */
export function report({ filter = 0, computed = 0, key = 0 } = {}): SalesJob {
  const test = filter ? ` and price > ${filter + 2}` : '';
  const extra = computed ? ` + ${computed}` : '';
  const inner = { name: 'below', steps: summary('article.family', { net: 'sum(net)', n: 'count()' }) };
  return {
    title: 'a report: filter, compute, look up, two levels of groups',
    others: ['articles'],
    steps: [
      { op: 'filter', expr: `state != "void"${test}` },
      { op: 'compute', fields: fields({ net: `units * price * (1 - coalesce(rebate, 0))${extra}` }) },
      { op: 'lookup', from: 'articles', key: 'article_id', on: 'no', as: 'article' },
      ...summary(key ? `article_id % ${key + 5}` : 'area', { net: 'sum(net)' }, inner),
    ],
    rowsOf: (result) =>
      result.flatMap(({ name, net: total, below }) =>
        below.map(({ name: family, net, n }) => ({ name, family, net, n, total })),
      ),
    sql: `SELECT *, sum(net) OVER (PARTITION BY name) AS total FROM (
        SELECT ${key ? `article_id % ${key + 5}` : 'area'} AS name, family,
          sum(units * price * (1 - coalesce(rebate, 0))${extra}) AS net, count(*)::INTEGER AS n
        FROM sales LEFT JOIN articles ON article_id = no WHERE state != 'void'${test} GROUP BY ALL
      ) ORDER BY name, family`,
    polars(pl, { sales, articles }) {
      const isLive = pl.col('state').neq(pl.lit('void'));
      const net = pl
        .col('units')
        .mul(pl.col('price'))
        .mul(pl.lit(1).sub(pl.col('rebate').fillNull(0)));
      return sales
        .filter(filter ? isLive.and(pl.col('price').gt(filter + 2)) : isLive)
        .join(articles, { leftOn: 'article_id', rightOn: 'no', how: 'left' })
        .withColumns((key ? pl.col('article_id').modulo(key + 5) : pl.col('area')).alias('name'))
        .groupBy(['name', 'family'])
        .agg((computed ? net.add(computed) : net).sum().alias('net'), pl.col('units').count().alias('n'))
        .withColumns(pl.col('net').sum().over('name').alias('total'))
        .sort(['name', 'family']);
    },
  };
}

export const REPORTS: Record<string, SalesJob> = {
  report: report(),
  text: {
    title: 'text and date functions',
    steps: [
      { op: 'filter', expr: 'contains(remark, "invoice") and year(changed) > 2022' },
      ...summary('upper(town)', {
        days: 'avg(daysBetween(sold, sent))',
        sevens: 'sum(if(contains(mail, "7@"), price, 0))',
      }),
    ],
    sql: `SELECT upper(town) AS name, avg(sent - sold) AS days, sum(if(contains(mail, '7@'), price, 0)) AS sevens FROM sales
      WHERE contains(remark, 'invoice') AND year(changed) > 2022 GROUP BY 1 ORDER BY 1`,
    polars(pl, { sales }) {
      const day = (name) => pl.col(name).str.strptime(pl.Date, '%F').cast(pl.Int32);
      const year = pl.col('changed').str.slice(0, 4).cast(pl.Int32);
      return summed(
        sales.filter(pl.col('remark').str.contains('invoice').and(year.gt(2022))),
        pl.col('town').str.toUpperCase(),
        day('sent').sub(day('sold')).mean().alias('days'),
        pl.col('price').filter(pl.col('mail').str.contains('7@')).sum().alias('sevens'),
      );
    },
  },
  distinct: {
    title: '`countDistinct` and `median`',
    steps: summary('town', { buyers: 'countDistinct(buyer_id)', middle: 'median(price)' }),
    sql: 'SELECT town AS name, count(DISTINCT buyer_id) AS buyers, median(price) AS middle FROM sales GROUP BY 1 ORDER BY 1',
    polars: (pl, { sales }) =>
      summed(
        sales,
        pl.col('town'),
        pl.col('buyer_id').nUnique().alias('buyers'),
        pl.col('price').median().alias('middle'),
      ),
  },
  groups: {
    title: '300,000 groups',
    steps: summary('buyer_id', { n: 'count()', spent: 'sum(units * price)', latest: 'max(sold)' }),
    sql: 'SELECT buyer_id AS name, count(*) AS n, sum(units * price) AS spent, max(sold) AS latest FROM sales GROUP BY 1 ORDER BY 1',
    polars: (pl, { sales }) =>
      summed(
        sales,
        pl.col('buyer_id'),
        pl.col('units').count().alias('n'),
        pl.col('units').mul(pl.col('price')).sum().alias('spent'),
        pl.col('sold').max().alias('latest'),
      ),
  },
  parquet: { ...report(), title: 'the report from Parquet', file: 'sales.parquet' },
  sort: {
    title: 'sort, written to CSV',
    steps: [sort('town', 'price', 'id')],
    sql: 'FROM sales ORDER BY town, price, id',
    // Polars reads the postcodes as numbers.
    polars: (pl, { sales }) =>
      sales.sort(['town', 'price', 'id']).withColumns(pl.col('postcode').cast(pl.Utf8).str.zFill(5)),
  },
};

/** The result is summed, with a weight that differs from row to row, so that it is small and a wrong row shows. */
function windowJob(title: string, order: string[], expr: string, sql: string, inPolars): SalesJob {
  return {
    title,
    steps: [
      { op: 'window', by: 'town', order: order.map((expr) => ({ expr })), fields: fields({ made: expr }) },
      ...summary('area', { total: 'sum(made * units)' }),
    ],
    sql: `SELECT area AS name, sum(made * units)::DOUBLE AS total
      FROM (SELECT area, units, ${sql} AS made FROM sales WINDOW w AS (PARTITION BY town ORDER BY ${order.join()}))
      GROUP BY 1 ORDER BY 1`,
    polars: (pl, { sales }) =>
      summed(
        (order.length > 1 ? sales.sort(order) : sales).withColumns(inPolars(pl).over('town').alias('made')),
        pl.col('area'),
        pl.col('made').cast(pl.Float64).mul(pl.col('units')).sum().alias('total'),
      ),
  };
}

const unitsBy = (pl, frame, key: string) => summed(frame, pl.col(key), pl.col('units').sum().alias('total'));
const AMOUNTS = ['units', 'price', 'rebate', 'freight'];

export const PREPARING: Record<string, SalesJob> = {
  equal: {
    title: 'join on equal keys',
    others: ['articles'],
    steps: [
      { op: 'join', from: 'articles', on: [{ left: 'article_id', right: 'no' }] },
      ...summary('family', { total: 'sum(units)' }),
    ],
    sql: 'SELECT family AS name, sum(units) AS total FROM sales LEFT JOIN articles ON article_id = no GROUP BY 1 ORDER BY 1',
    polars: (pl, { sales, articles }) =>
      unitsBy(pl, sales.join(articles, { leftOn: 'article_id', rightOn: 'no', how: 'left' }), 'family'),
  },
  range: {
    title: 'join on a range',
    others: ['bands'],
    steps: [
      {
        op: 'join',
        from: 'bands',
        type: 'inner',
        on: [
          { left: 'price', compare: '>=', right: 'low' },
          { left: 'price', compare: '<', right: 'high' },
        ],
      },
      ...summary('band', { total: 'sum(units)' }),
    ],
    sql: 'SELECT band AS name, sum(units) AS total FROM sales JOIN bands ON price >= low AND price < high GROUP BY 1 ORDER BY 1',
    // Polars for Node has no join on a range. These bands have no gaps, so the closest one is the same.
    polars(pl, { sales, bands }) {
      const starts = bands.withColumns(pl.col('low').cast(pl.Float64));
      return unitsBy(pl, sales.sort('price').joinAsof(starts, { leftOn: 'price', rightOn: 'low' }), 'band');
    },
  },
  closest: {
    title: 'join on the closest date',
    others: ['rates'],
    steps: [
      { op: 'join', from: 'rates', match: 'closest', on: [{ left: 'sold', compare: '>=', right: 'since' }] },
      ...summary('area', { total: 'sum(price * rate)' }),
    ],
    sql: 'SELECT area AS name, sum(price * rate) AS total FROM sales ASOF LEFT JOIN rates ON sold >= since GROUP BY 1 ORDER BY 1',
    polars(pl, { sales, rates }) {
      const dated = (frame, name) => frame.withColumns(pl.col(name).str.strptime(pl.Date, '%F')).sort(name);
      const joined = dated(sales, 'sold').joinAsof(dated(rates, 'since'), { leftOn: 'sold', rightOn: 'since' });
      return summed(joined, pl.col('area'), pl.col('price').mul(pl.col('rate')).sum().alias('total'));
    },
  },
  rank: windowJob('window: rank', ['price'], 'rank()', 'rank() OVER w', (pl) => pl.col('price').rank('min')),
  running: windowJob(
    'window: running total',
    ['sold', 'id'],
    'running(sum(price))',
    'sum(price) OVER (w ROWS UNBOUNDED PRECEDING)',
    (pl) => pl.col('price').cumSum(),
  ),
  moving: windowJob(
    'window: moving average',
    ['sold', 'id'],
    'moving(avg(price), 7)',
    'avg(price) OVER (w ROWS 6 PRECEDING)',
    (pl) => pl.col('price').rollingMean({ windowSize: 7, minPeriods: 1 }),
  ),
  unpivot: {
    title: 'unpivot',
    steps: [
      { op: 'unpivot', columns: AMOUNTS, names: 'kind', values: 'amount' },
      ...summary('kind', { total: 'sum(amount)' }),
    ],
    sql: `SELECT kind AS name, sum(amount) AS total FROM (UNPIVOT sales ON ${AMOUNTS.join()} INTO NAME kind VALUE amount)
      GROUP BY 1 ORDER BY 1`,
    polars: (pl, { sales }) =>
      summed(sales.unpivot(['id'], AMOUNTS), pl.col('variable'), pl.col('value').sum().alias('total')),
  },
  months: { ...report(), title: 'the report from twelve files', file: 'month-*.csv' },
};

export const JOBS = { ...REPORTS, ...PREPARING };
