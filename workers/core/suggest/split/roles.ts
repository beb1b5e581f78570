import { equalValues, keyOf } from '../../data/keys.ts';
import type { Value } from '../../data/value.ts';
import { allParts, type KeyedPart, type Part } from './divide.ts';
import { commonName, readHeader, sharedWords } from './headers.ts';
import type { Column } from './sheet.ts';

/** A part whose rows are things of the same kind as those of another, as a flight's origin and its destination. */
export interface Role {
  of: KeyedPart;
  /** For each of its columns and links, the one of `of` that it stands for. */
  columns: Map<Column, Column>;
}

const valueAt = ({ values, codes }: Column, row: number): Value => values[codes[row]];
const fieldsOf = ({ columns, parts }: Part): Column[] => [...columns, ...parts.map(({ key }) => key)];

/** Finds the parts that can share a table: they have ids in common, and say the same of each. */
export function findRoles(root: Part): Map<Part, Role> {
  const roles = new Map<Part, Role>();
  const height = (part: Part): number => Math.max(0, ...part.parts.map((inner) => height(inner) + 1));
  const parts = allParts(root).filter((part): part is KeyedPart => part.key !== undefined);
  // Links match only if they lead to one table, and which do is known only after a pass.
  for (let passes = height(root); passes > 0; passes--) {
    for (const part of parts.toSorted((a, b) => fieldsOf(a).length - fieldsOf(b).length || b.key.index - a.key.index)) {
      if (part === root || roles.has(part) || [...roles.values()].some(({ of }) => of === part)) continue;
      for (const of of parts) {
        const columns = of !== part && !roles.has(of) && matchColumns(part, of, roles);
        const agreesWith = ([other, role]: [Part, Role]): boolean =>
          role.of !== of || areConsistent(part, columns as Role['columns'], other as KeyedPart, role.columns);
        if (!columns || ![...roles].every(agreesWith)) continue;
        roles.set(part, { of, columns });
        break;
      }
    }
  }
  return roles;
}

/** The rows of two parts that have the same key. */
function pairRows(a: KeyedPart, b: KeyedPart): [number, number][] {
  if (typeof a.key.values[1] !== typeof b.key.values[1]) return [];
  const rows = new Map(Array.from(a.rows, (row) => [keyOf(valueAt(a.key, row)), row]));
  const pairs: [number, number][] = [];
  for (const row of b.rows) {
    const same = rows.get(keyOf(valueAt(b.key, row)));
    if (same !== undefined) pairs.push([same, row]);
  }
  return pairs;
}

function agree(pairs: [number, number][], a: Column, b: Column): boolean {
  return pairs.every(([one, other]) => equalValues(valueAt(a, one), valueAt(b, other)));
}

function matchColumns(part: KeyedPart, of: KeyedPart, roles: Map<Part, Role>): Role['columns'] | undefined {
  const [own, free] = [fieldsOf(part), new Set(fieldsOf(of))];
  const pairs = own.length <= free.size ? pairRows(part, of) : [];
  if (!pairs.length) return undefined;
  const tableAt = ({ parts }: Part, column: Column): Part | undefined => {
    const inner = parts.find(({ key }) => key === column);
    return inner && (roles.get(inner)?.of ?? inner);
  };
  const columns = new Map([[part.key, of.key]]);
  for (const column of own) {
    const likeness = ({ name }: Column): number =>
      commonName(column.name, name).length + sharedWords(readHeader(column.name), readHeader(name));
    const [match] = [...free]
      .filter((other) => tableAt(part, column) === tableAt(of, other) && agree(pairs, column, other))
      .sort((a, b) => likeness(b) - likeness(a));
    if (!match) return undefined;
    columns.set(column, match);
    free.delete(match);
  }
  // Any two tables that count from 1 have ids in common, and a flag or a small number may agree by chance.
  const texts = new Set(
    own.flatMap((column) =>
      pairs
        .slice(0, 10)
        .map(([row]) => valueAt(column, row))
        .filter((value) => typeof value === 'string'),
    ),
  );
  return texts.size >= 2 || pairs.length >= 10 ? columns : undefined;
}

/** Two roles of one table may share ids that the table's first role lacks. */
function areConsistent(a: KeyedPart, ofA: Role['columns'], b: KeyedPart, ofB: Role['columns']): boolean {
  const pairs = pairRows(a, b);
  return [...ofA].every(([one, target]) =>
    [...ofB].every(([other, same]) => same !== target || agree(pairs, one, other)),
  );
}
