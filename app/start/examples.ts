import type { Kind } from '../../workers/core/data/dataset.ts';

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
];
