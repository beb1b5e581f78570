import { z } from 'zod';
import { isRecord } from '../../../data/value.ts';
import { formulaKey } from '../../definition/keys.ts';

export type LinkType = 'n-1' | '1-n' | 'n-m';
export type ConflictPolicy = 'raise' | 'ignore' | 'override' | 'replace';

/** How items are linked to their parent. */
export interface LinkKeys {
  linkType?: LinkType;
  linkAttr?: string;
  joinTableName?: string;
  joinTableMap?: ItemMap;
  position?: string;
  keyColumn?: string;
}

/** Sends items to the rows of one table. */
export interface TableMap extends LinkKeys {
  table: string;
  map?: ItemMap;
  cases?: { when: string; map: ItemMap }[];
  extMaps?: TableMap[];
  idType?: 'hash' | 'attr' | 'uuid' | 'item';
  idAttr?: string | string[];
  hashIdWithPath?: boolean;
  matchByAttr?: boolean | string;
  conflictPolicy?: ConflictPolicy;
  storeWhole?: boolean;
  nullColumn?: string;
}

/** Reuses the nearest enclosing TableMap of that table, for recursive data. */
export interface TableRef extends LinkKeys {
  ref: string;
}

/** A nested object whose attributes go to the same row. */
export interface Fold {
  map: string[] | AttributeMap;
}

export type AttributeTarget = boolean | string | Fold | TableRef | TableMap | (TableMap | TableRef)[];

export interface AttributeMap {
  [attribute: string]: AttributeTarget;
}

/** The column of a scalar item, the attributes to take as they are, or what becomes of each attribute. */
export type ItemMap = string | string[] | AttributeMap;

const name = z.string().min(1);

/**
 * Picks the branch of the union by its `table` key. Trying both on an invalid map would double the work at each level.
 */
function onlyIf<Schema extends z.ZodType>(namesTable: boolean, schema: Schema): z.ZodType<z.infer<Schema>> {
  return z.preprocess((input, context) => {
    if ((isRecord(input) && 'table' in input) !== namesTable)
      context.addIssue({ code: 'invalid_type', expected: 'object', input });
    return input;
  }, schema);
}

const attributeMap: z.ZodType<AttributeMap> = z
  .record(
    z.string(),
    z.lazy(() =>
      z.union([
        z.boolean(),
        name,
        onlyIf(true, tableMapSchema),
        tableRef,
        onlyIf(false, fold),
        z.array(z.union([tableMapSchema, tableRef])),
      ]),
    ),
  )
  .meta({
    id: 'AttributeMap',
    description: 'For each attribute: true or a column name, false to leave it out, {map} to fold it in, or a table.',
  });

const itemMap = z.union([name, z.array(name), attributeMap]);

const fold = z.strictObject({
  map: z.union([z.array(name), attributeMap]).describe('The attributes of this nested object, for the same row.'),
  // Named here so that a misspelling of either is recognised.
  table: z.never().optional(),
  ref: z.never().optional(),
});

const linkKeys = {
  linkType: z.enum(['n-1', '1-n', 'n-m']).optional().meta({
    description: 'How the table links to its parent: a column in the parent, a column in the child, or a join table.',
    default: 'n-m',
  }),
  linkAttr: name.optional().describe('The name of the link. By default, the attribute that holds the items.'),
  joinTableName: name.optional().describe('The name of the join table. By default, parent_child.'),
  joinTableMap: itemMap.optional().describe('Attributes of the item that go to its join row.'),
  position: name.optional().describe('A column for the place of the item in its list, from 0.'),
  keyColumn: name.optional().describe('The items are the values of a dictionary, and their keys go to this column.'),
};

const tableRef = z.strictObject({
  ref: name.describe('The table of an enclosing map, which maps these items too, to any depth.'),
  ...linkKeys,
});

export const tableMapSchema: z.ZodType<TableMap> = z
  .strictObject({
    table: name.describe('The name of the table. Several maps may fill one table.'),
    map: itemMap
      .optional()
      .describe('The column of a scalar item, a list of attributes to take, or what becomes of each attribute.'),
    cases: z
      .array(
        z.strictObject({
          when: formulaKey('The items that this case is for.'),
          map: itemMap.describe('The map for those items.'),
        }),
      )
      .optional()
      .describe('Other maps for some items. The first case that holds is used.'),
    extMaps: z
      .array(z.lazy(() => tableMapSchema))
      .optional()
      .describe('Maps that send the same item to further tables.'),
    ...linkKeys,
    idType: z.enum(['hash', 'attr', 'uuid', 'item']).optional().meta({
      description:
        'What the id of a row is: a hash of its columns, the column idAttr, a random id, or a hash of all that is mapped of the item, wherever it stands in its file.',
      default: 'hash',
    }),
    idAttr: z
      .union([name, z.array(name).min(1)])
      .optional()
      .describe('The column, or for a hash the columns, that make the id.'),
    hashIdWithPath: z.boolean().optional().meta({
      description: 'The hash also covers the place of the item, so that equal items stay apart.',
      default: false,
    }),
    matchByAttr: z.union([z.boolean(), name]).optional().meta({
      description: 'A row that already has the same value in this column is taken as this row.',
      default: false,
    }),
    conflictPolicy: z.enum(['raise', 'ignore', 'override', 'replace']).optional().meta({
      description:
        'When a row comes again with another value: stop, keep the old value, take the new one unless it is null, or take the whole new row.',
      default: 'raise',
    }),
    storeWhole: z.boolean().optional().meta({
      description: 'Where map is one column, an item that is a record or a list is stored there as JSON.',
      default: false,
    }),
    nullColumn: name.optional().describe('A column that is true where the item is null rather than an empty record.'),
  })
  .meta({ id: 'TableMap', description: 'Sends items to the rows of a table, and what they hold to linked tables.' });
