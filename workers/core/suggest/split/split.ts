import { fieldEntries, recordOf } from '../../data/record.ts';
import { isRecord, type Value, type ValueRecord } from '../../data/value.ts';
import type { Work } from '../../data/work.ts';
import { planMapping } from '../../steps/tables/mapping/planner.ts';
import type { AttributeMap, AttributeTarget, TableMap } from '../../steps/tables/mapping/schema.ts';
import type { Doubt } from '../doubts.ts';
import { columnNamer, compact, TableNames } from '../naming.ts';
import { plural, sharedName, singular, snakeCase } from '../words.ts';
import { allParts, Divider, type KeyedPart, type Part } from './divide.ts';
import { commonName, readHeader } from './headers.ts';
import { findNearDependencies } from './near-dependencies.ts';
import { findRoles, type Role } from './roles.ts';
import { distinctRows, encodeColumns, type Column } from './sheet.ts';

/** Moves the columns of a mapping's first table that belong to repeated things into tables of their own. */
export function* splitMapping(input: Value, mapping: TableMap): Work<{ mapping: TableMap; doubts: Doubt[] }> {
  const { map } = mapping;
  const { maps, links, tables } = planMapping(mapping, { place: [], formula: () => () => null, error() {} });
  // Where nested items go to the same table, its columns are not the first map's alone to move.
  const isShared = links.some((link) => link.type !== 'root' && link.target.table === maps[0].table);
  if (isShared || typeof map !== 'object' || !Array.isArray(input) || !input.every(isRecord))
    return { mapping, doubts: [] };

  const targets = new Map<string, AttributeTarget>(
    Array.isArray(map) ? map.map((name) => [name, true]) : fieldEntries(map),
  );
  const names = [...targets].flatMap(([name, target]) => (typeof target === 'object' ? [] : [name]));
  const sheet = yield* encodeColumns(input as ValueRecord[], names);
  const columnName = ({ name }: Column): string => (targets.get(name) === true ? name : (targets.get(name) as string));
  const key = sheet.find((column) => columnName(column) === mapping.idAttr);
  const plain = sheet.filter(
    (column) => column !== key && column.values.every((value) => value === null || typeof value !== 'object'),
  );

  const divider = new Divider(sheet);
  const root = yield* divider.divide(key, plain, distinctRows(sheet, input.length));
  const doubts = yield* findNearDependencies(root, sheet, divider);
  if (!root.parts.length) return { mapping, doubts };

  // The sheet may begin with the ids of what it was joined to, which hid its own.
  const [first] = root.columns;
  if (!key && first?.values.length > input.length && divider.isId(first) && divider.holdsIds(first)) {
    root.key = first;
    root.columns = root.columns.slice(1);
  }
  const writer = new MapWriter(
    root,
    mapping.table,
    tables.slice(1).map(({ name }) => name),
    columnName,
  );
  const moved = new Set(
    allParts(root)
      .slice(1)
      .flatMap(({ key, columns }) => [key as Column, ...columns].map(({ name }) => name)),
  );
  const kept = [...targets].filter(([name]) => !moved.has(name));
  const extMaps = root.parts.map((part) => writer.mapOf(part, root));
  const id = root.key && { idType: 'attr' as const, idAttr: columnName(root.key) };
  return {
    mapping: { ...mapping, table: writer.tableOf(root), ...id, map: compact(recordOf(kept)), extMaps },
    doubts,
  };
}

/** Names the parts and their columns, and writes them as maps. */
class MapWriter {
  private readonly roles: Map<Part, Role>;
  private readonly tables = new Map<Part, string>();
  private readonly sharedNames = new Map<Column, string>();

  constructor(
    private readonly root: Part,
    rootName: string,
    taken: string[],
    private readonly columnName: (column: Column) => string,
  ) {
    this.roles = findRoles(root);
    const names = new TableNames();
    for (const name of taken) names.take(name);
    const parts = allParts(root).filter((part): part is KeyedPart => part !== root && !this.roles.has(part));
    const wanted = parts.map((part) => this.nameTable(part));
    // A file called orders has a row for each line of an order.
    const isLines = wanted.includes(plural(rootName));
    this.tables.set(root, names.take(isLines ? `${singular(rootName)}_lines` : rootName));
    parts.forEach((part, i) => this.tables.set(part, names.take(wanted[i])));
  }

  tableOf(part: Part): string {
    return this.tables.get(this.roles.get(part)?.of ?? part) as string;
  }

  mapOf(part: KeyedPart, parent: Part): TableMap {
    const entries = [part.key, ...part.columns]
      .sort((a, b) => a.index - b.index)
      .map((column): [string, AttributeMap[string]] => {
        const name = this.nameIn(part, column);
        return [column.name, name === column.name || name];
      });
    return {
      table: this.tableOf(part),
      linkType: 'n-1',
      linkAttr: this.nameIn(parent, part.key),
      idType: 'attr',
      idAttr: this.nameIn(part, part.key),
      map: compact(recordOf(entries)),
      ...(part.parts.length > 0 && { extMaps: part.parts.map((inner) => this.mapOf(inner, part)) }),
    };
  }

  private nameIn(part: Part, column: Column): string {
    const role = this.roles.get(part);
    const [owner, own] = role ? [role.of, role.columns.get(column) as Column] : [part, column];
    const isRenamed = owner !== this.root && (own === owner.key || !owner.parts.some(({ key }) => key === own));
    return (isRenamed && this.sharedNames.get(own)) || this.columnName(own);
  }

  /** Also takes the role out of the column names of a table that has several. */
  private nameTable(part: KeyedPart): string {
    const others = [...this.roles].filter(([, { of }]) => of === part);
    const columns = [part.key, ...part.columns];
    const peer = others.find(([other]) => other.columns.length === part.columns.length);
    if (!peer) return plural(subjectOf(columns.map(({ name }) => name)));

    const twins = new Map([...peer[1].columns].map(([own, target]) => [target, own.name]));
    const newName = columnNamer();
    for (const { key } of part.parts) newName(this.columnName(key));
    for (const column of columns) {
      const common = commonName(column.name, twins.get(column) ?? '');
      this.sharedNames.set(column, newName(common || (column === part.key ? 'id' : this.columnName(column))));
    }
    const shared = readHeader(commonName(part.key.name, twins.get(part.key) ?? '')).subject;
    if (shared.length) return plural(shared.join('_'));
    return sharedName([part, ...others.map(([other]) => other)].map(({ key }) => subjectOf([(key as Column).name])));
  }
}

const IDENTIFIED: [key: RegExp, thing: string][] = [
  [/^(sku|ean|upc|gtin|asin)$/, 'product'],
  [/^isbn$/, 'book'],
  [/^(email|login|username)$/, 'person'],
];

/** What columns are about, the key first. A bare `Code` says nothing, and then `Course` beside it does. */
function subjectOf(names: string[]): string {
  const [key, ...others] = names.map(readHeader);
  const bare = snakeCase(names[0]);
  const known = IDENTIFIED.find(([pattern]) => pattern.test(bare))?.[1];
  const beside = others.find(({ kind, subject }) => kind === 'other' && subject.length)?.subject[0];
  return key.subject.join('_') || (known ?? beside ?? (bare || 'item'));
}
