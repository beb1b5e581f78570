import { compareText } from '../../../data/order.ts';
import { nameAllocator } from '../../../data/names.ts';
import type { Shape } from './document-shape.ts';

/** The group, and so the table, that the rows of one or more shapes go to. */
export class DocumentTable {
  name = '';
  /** The attributes that its objects have of their own. */
  readonly attributes = new Set<string>();
  private readonly added = new Map<string, string>();
  private allocate?: (wanted: string) => string;

  /** The name of a column that the documents do not have, which gives way to those that they do. */
  addedColumn(wanted: string, purpose: 'place' | 'value'): string {
    const key = `${purpose} ${wanted}`;
    let column = this.added.get(key);
    if (column === undefined) {
      this.allocate ??= nameAllocator({ taken: this.attributes, fold: (name) => name.toLowerCase() });
      this.added.set(key, (column = this.allocate(wanted)));
    }
    return column;
  }
}

export interface Placement {
  table: DocumentTable;
  /** It is nested in a row of the same table, as a reply is in a reply. */
  isRecursive: boolean;
}

interface Owner {
  shape: Shape;
  table: DocumentTable;
  above?: Owner;
}

/** The table of each shape that makes rows: documents, items, entries and objects. */
export function placeShapes(top: Shape): Map<Shape, Placement> {
  const placements = new Map<Shape, Placement>();
  const byAttributes = new Map<string, DocumentTable>();
  const users = new Map<DocumentTable, { names: Set<string>; owner?: DocumentTable }>();

  function place(shape: Shape, above?: Owner): Owner {
    const same = enclosing(shape, above);
    const attributes = flatAttributes(shape);
    const table = same ?? (attributes ? byAttributes.get(attributes) : undefined) ?? new DocumentTable();
    if (attributes) byAttributes.set(attributes, table);
    if (!users.get(table)?.names.add(shape.name)) {
      users.set(table, { names: new Set([shape.name]), owner: above?.table });
    }
    for (const attribute of shape.fields?.keys() ?? []) table.attributes.add(attribute);
    placements.set(shape, { table, isRecursive: !!same });
    return { shape, table, above };
  }

  // Breadth first, so that of two tables that want one name the outer gets it.
  const queue: [Shape, Owner | undefined][] = [[top, undefined]];
  for (const [shape, above] of queue) {
    const owner = shape.role !== 'attribute' || shape.fields ? place(shape, above) : above;
    for (const below of [...(shape.fields?.values() ?? []), shape.entries, shape.items]) {
      if (below) queue.push([below, owner]);
    }
  }

  const allocate = nameAllocator();
  const taken = new Set<string>();
  for (const [table, { names, owner }] of users) {
    const wanted = [...names].slice(0, 2).join('_') || 'unnamed';
    const inOwner = owner?.name === wanted ? `${wanted}_items` : `${owner?.name}_${wanted}`;
    taken.add((table.name = allocate(taken.has(wanted) ? inOwner : wanted)));
  }
  return placements;
}

/** The table of an enclosing object that stands in the same way under the same attribute. */
function enclosing({ name, role, fields }: Shape, nearest?: Owner): DocumentTable | undefined {
  for (let owner = nearest; owner && fields; owner = owner.above) {
    if (owner.shape.fields && owner.shape.name === name && owner.shape.role === role) return owner.table;
  }
  return undefined;
}

/** Objects of only plain values, under the same two or more names, are one kind of thing in several roles. */
function flatAttributes({ role, fields }: Shape): string | undefined {
  if (role !== 'attribute' || !fields || fields.size < 2) return undefined;
  if ([...fields.values()].some((field) => field.fields || field.entries || field.items)) return undefined;
  return JSON.stringify([...fields.keys()].sort(compareText));
}
