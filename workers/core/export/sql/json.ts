import { joinSql, named, onlyIf, operation, sql, type Sql } from './fragment.ts';
import { aggregated } from './grouping.ts';
import { orderBy } from './order.ts';
import { UnsupportedSqlError, type Query } from './query.ts';
import { derive } from './rows.ts';
import { hasType, SAMPLE_ADVICE, typed } from './scalars.ts';
import type { SqlJson, SqlRows, SqlValue } from './sql-value.ts';

/** The order of a list in the result, where it has one. */
export function resultOrder(query: Query, rows: SqlRows, lead: string): Sql {
  return rows.isSorted || query.keepsOrder ? orderBy(rows.order, lead) : '';
}

/** An aggregate reads the groups of an earlier GROUP BY through a SELECT between them, which reads better. */
function withItemJson(query: Query, rows: SqlRows): { rows: SqlRows; item: Sql } {
  if (rows.item.kind === 'scalar') return { rows, item: asMember(query, rows.item) };
  const item = named('item', asMember(query, rows.item));
  return { rows: derive(query, rows, 'json', { computes: [item] }), item };
}

/** The value as an argument of a function that builds JSON. */
function asMember(query: Query, shape: SqlValue): Sql {
  const { dialect } = query;
  switch (shape.kind) {
    case 'scalar':
      return typed(shape);
    case 'json':
      return typeof shape.type === 'object' ? sql`${shape.sql}::json` : shape.sql;
    case 'tuple':
      return onlyIf(shape.present, dialect.jsonArray(shape.items.map((item) => asMember(query, item))));
    case 'record': {
      if (shape.other)
        throw new UnsupportedSqlError('whole rows of a table whose columns it does not know', SAMPLE_ADVICE);
      const pairs = [...shape.fields].map(([name, field]) =>
        joinSql([dialect.quoteText(name), asMember(query, field)]),
      );
      return onlyIf(shape.present, dialect.jsonObject(pairs));
    }
    case 'rows': {
      const { rows, item } = withItemJson(query, shape);
      const list = aggregated(query, rows, {
        name: 'items',
        call: dialect.gatherArray(item, resultOrder(query, rows, ' ')),
      });
      return onlyIf(shape.present, shape.isFilled ? list : sql`coalesce(${list}, '[]')`);
    }
  }
}

export function toJson(query: Query, shape: SqlValue): Sql {
  const member = asMember(query, shape);
  return shape.kind === 'scalar' ? sql`to_json(${member})` : member;
}

/** One object for each list, with the items under these names. */
export function pivot(query: Query, list: SqlRows, key: SqlValue, keyText: Sql): SqlJson {
  const { dialect } = query;
  const name = named('name', sql`coalesce(${keyText}, 'null')`);
  const { rows, item } = withItemJson(query, list);
  let call = sql`CASE WHEN count(*) > 0 THEN ${dialect.gatherObject(name, item, resultOrder(query, rows, ' '))} END`;
  if (hasType(key, 'text', 'unknown')) {
    const clash = operation`count(*) > count(DISTINCT ${name})`;
    call = sql`CASE WHEN ${clash} THEN ${dialect.fail('Two groups would be named ', "'null'", 'json')} ELSE ${call} END`;
  }
  return {
    kind: 'json',
    type: 'noList',
    sql: sql`coalesce(${aggregated(query, rows, { name: 'entries', call })}, '{}')`,
  };
}
