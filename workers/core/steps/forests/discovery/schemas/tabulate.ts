import { nameAllocator, uniqueNames } from '../../../../data/names.ts';
import { recordMaker } from '../../../../data/record.ts';
import type { Conflict, Relation, Table, Tables } from '../../../../data/tables.ts';
import type { Value } from '../../../../data/value.ts';
import { cardinalityOf, relationSuffix, type GroupRows, type Instances, type RelationLinks } from './instances.ts';
import { MENTION_COLUMNS, type Mentions } from './mentions.ts';

export const ID = '_id';

/** A foreign key column. `targets` maps a row of its table to the referenced row. */
interface KeyColumn {
  preferredName: string;
  references: string;
  targets: Map<number, number>;
}

export function pairsOf({ links }: RelationLinks): [left: number, right: number][] {
  return [...links].flatMap(([left, rights]) => [...rights].map((right): [number, number] => [left, right]));
}

/** The name of each join table. */
export function joinTableNames({ groups, relations }: Instances): Map<RelationLinks, string> {
  const allocate = nameAllocator({ taken: groups.keys() });
  const manyToMany = relations.filter((relation) => cardinalityOf(relation) === 'n-m');
  return new Map(manyToMany.map((relation) => [relation, allocate(relation.name)]));
}

/** A table for each group, then one for each many-to-many relation. Rows are numbered from 1. */
export function tabulate(instances: Instances, mentions?: Mentions): Tables {
  const joinNames = joinTableNames(instances);
  const keys = new Map<string, KeyColumn[]>([...instances.groups.keys()].map((name) => [name, []]));
  for (const relation of instances.relations) {
    if (joinNames.has(relation)) continue;
    const { left, right } = relation;
    const isOnRight = cardinalityOf(relation) === '1-n';
    const [holder, references] = isOnRight ? [right, left] : [left, right];

    keys.get(holder)?.push({
      preferredName: keyName(relation, isOnRight),
      references,
      targets: new Map(pairsOf(relation).map(([from, to]) => (isOnRight ? [to, from] : [from, to]))),
    });
  }

  const parts = [
    ...[...instances.groups.values()].map((group) => groupTable(group, keys.get(group.name) ?? [], mentions)),
    ...[...joinNames].map(([relation, name]) => joinTable(relation, name, mentions)),
  ];
  return {
    tables: parts.map((part) => part.table),
    relations: parts.flatMap((part) => part.relations),
    conflicts: parts.flatMap((part) => part.conflicts),
  };
}

/** `town_id`, or with the relation's own name or role: `billing_id`, `visits_town_id`. */
function keyName({ name, left, right }: RelationLinks, isOnRight: boolean): string {
  const references = isOnRight ? left : right;
  const own = relationSuffix(name, left, right);
  if (own === '') return references + ID;
  if (own === null || isOnRight) return `${own ?? name}_${references}${ID}`;
  return /(_id|Id|ID)$/.test(own) ? own : own + ID;
}

interface BuiltTable {
  table: Table;
  relations: Relation[];
  conflicts: Conflict[];
}

function foreignKey(table: string, column: string, references: string): Relation {
  return { table, columns: [column], references, referencedColumns: [ID] };
}

function groupTable(group: GroupRows, keys: KeyColumn[], mentions?: Mentions): BuiltTable {
  const { name, columns: entities, rows, conflicts } = group;
  const keyNames = keys.map((key) => key.preferredName);
  const columns = uniqueNames([ID, ...entities.keys(), ...keyNames, ...(mentions ? MENTION_COLUMNS : [])]);
  const make = recordMaker(columns);
  const records = rows.map((row, number) => {
    const values: Value[] = [number + 1];
    for (let column = 0; column < entities.size; column++) values.push(row[column] ?? null);
    for (const { targets } of keys) {
      const target = targets.get(number);
      values.push(target === undefined ? null : target + 1);
    }
    if (mentions) values.push(...mentions.cells(group, number));
    return make(values);
  });
  return {
    table: { name, columns, primaryKey: [ID], isJoinTable: false, rows: records },
    relations: keys.map((key, i) => foreignKey(name, columns[1 + entities.size + i], key.references)),
    conflicts: conflicts.map(({ row, entity, values }) => {
      return { table: name, id: row + 1, column: columns[1 + (entities.get(entity) ?? 0)], values };
    }),
  };
}

function joinTable(relation: RelationLinks, name: string, mentions?: Mentions): BuiltTable {
  const sides = [relation.left, relation.right];
  const primaryKey = uniqueNames(sides.map((side) => side + ID));
  const columns = [...primaryKey, ...(mentions ? MENTION_COLUMNS : [])];
  const make = recordMaker(columns);
  const rows = pairsOf(relation).map(([left, right]) =>
    make([left + 1, right + 1, ...(mentions?.cells(relation, left, right) ?? [])]),
  );
  return {
    table: { name, columns, primaryKey, isJoinTable: true, rows },
    relations: sides.map((side, i) => foreignKey(name, columns[i], side)),
    conflicts: [],
  };
}
