import type { Kind } from '../../workers/core/descriptions.ts';

/** A folder of public/examples, which holds spec.json, expected.json and the data. */
export interface Example {
  name: string;
  title: string;
  description: string;
  /** The kind of data that it is about. */
  kind: Kind;
  /** By input name. */
  files: Record<string, string>;
}

export const examples: readonly Example[] = [
  {
    name: 'sales-by-person',
    title: 'Sales by person',
    description: 'Flat rows become a nested report, with totals for each person and city.',
    kind: 'value',
    files: { sales: 'sales.csv' },
  },
  {
    name: 'budget-against-actuals',
    title: 'Budget against actuals',
    description: 'A budget with a column for each month meets what was spent, with the variance of every line.',
    kind: 'value',
    files: { budget: 'budget.csv', actuals: 'actuals.csv' },
  },
  {
    name: 'orders-to-tables',
    title: 'Orders to tables',
    description: 'Nested orders become linked tables, with proof that nothing is lost.',
    kind: 'tables',
    files: { orders: 'orders.json' },
  },
  {
    name: 'database-to-trees',
    title: 'Database to trees',
    description: 'A SQLite file gives a report across its foreign keys, and a tree for each row.',
    kind: 'tables',
    files: { nursery: 'nursery.sqlite' },
  },
  {
    name: 'treebank-cleanup',
    title: 'Treebank clean-up',
    description: 'Parsed sentences get simpler labels and lose their crossing edges.',
    kind: 'forest',
    files: { orchard: 'orchard.negra' },
  },
  {
    name: 'discover-schema',
    title: 'Discover a schema',
    description: 'Parsed sentences about bird sightings become three linked tables.',
    kind: 'forest',
    files: { sightings: 'sightings.brackets' },
  },
];
