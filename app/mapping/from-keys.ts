import {
  nameAllocator,
  recordOf,
  type AttributeTarget,
  type Overview,
  type TableMap,
  type TableOutline,
} from '../../workers/core/descriptions.ts';

const DEEPEST = 3;
const POSITION = /^position(_\d+)?$/;
const PARENT = /^(.+)_of$/;

/**
 * A mapping to assemble documents with, for tables that come with none: the rows that foreign keys point to, and the
 * lists of tables that a Table map made, whose columns for the parent end in `_of`.
 */
export function mappingFromKeys({ tables, relations }: Overview, root: string): TableMap {
  const byName = new Map(tables.map((table) => [table.name, table]));
  const links = relations.filter(({ columns, references, referencedColumns }) => {
    const key = byName.get(references)?.primaryKey;
    return columns.length === 1 && key?.length === 1 && key[0] === referencedColumns[0];
  });
  // A Table map puts the order last. Any other "position" is data.
  const order = ({ columns }: TableOutline): Pick<TableMap, 'position'> =>
    columns[0] === '_id' && POSITION.test(columns[columns.length - 1]) ? { position: columns.at(-1) } : {};
  const pointing = (table: string, column: string): string | undefined =>
    links.find((link) => link.table === table && link.columns[0] === column)?.references;

  function mapOf(name: string, above: string[], placed: readonly (string | undefined)[]): TableMap {
    const table = byName.get(name) as TableOutline;
    const goesOn = (next: string | undefined): next is string =>
      next !== undefined && above.length < DEEPEST && next !== name && !above.includes(next);
    const below = (next: string, used: typeof placed = []): TableMap => mapOf(next, [...above, name], used);
    const columns = table.columns.filter((column) => column !== '_id' && !placed.includes(column));
    const own = columns.map((column): [string, AttributeTarget] => {
      const target = pointing(name, column);
      return [column, goesOn(target) ? { ...below(target), linkType: 'n-1' } : true];
    });
    const free = nameAllocator({ taken: columns });
    const lists = links.flatMap(({ table: from, columns: [column], references }): [string, TableMap][] => {
      const holder = byName.get(from) as TableOutline;
      const linkAttr = references === name ? PARENT.exec(column)?.[1] : undefined;
      if (linkAttr === undefined) return [];
      const keys = { linkAttr, ...order(holder) };
      if (!holder.isJoinTable) {
        return goesOn(from)
          ? [[free(linkAttr), { ...below(from, [column, keys.position]), linkType: '1-n', ...keys }]]
          : [];
      }
      const child = pointing(from, linkAttr);
      return goesOn(child) ? [[free(linkAttr), { ...below(child), joinTableName: from, ...keys }]] : [];
    });
    const isOneValue = above.length > 0 && !lists.length && own.length === 1 && own[0][1] === true;
    return { table: name, map: isOneValue ? own[0][0] : recordOf([...own, ...lists]) };
  }

  const keys = order(byName.get(root) as TableOutline);
  return { ...mapOf(root, [], [keys.position]), ...keys };
}
