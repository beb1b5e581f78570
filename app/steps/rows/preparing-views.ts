import { Columns3, Combine, FlipVertical2, ListOrdered, Rows3 } from 'lucide-react';
import { namesAt } from '../../graph/index.ts';
import { fieldsOf } from '../../graph/value-codecs.ts';
import type { NodeView } from '../view.ts';
import { AppendBody } from './append/AppendBody.tsx';
import { configDropHandler } from './dropped.ts';
import { guessConditions } from './join/conditions.ts';
import { JoinBody } from './join/JoinBody.tsx';
import { likelyOther } from './other-data.ts';
import { SelectBody, SelectOptions } from './select/SelectBody.tsx';
import { newUnpivot } from './unpivot/likely-columns.ts';
import { UnpivotBody, UnpivotOptions } from './unpivot/UnpivotBody.tsx';
import { calculationFormula } from './window/calculations.ts';
import { groupFormula, groupKeysOf, withFormula } from './window/edits.ts';
import { WindowBody } from './window/WindowBody.tsx';

const section = 'Shape';

export const preparingViews = {
  select: {
    title: 'Choose columns',
    icon: Columns3,
    section,
    help: 'Keeps, removes, orders and renames columns.',
    example: { given: 'id  name  fax', gives: 'Customer  id' },
    keywords:
      'pick columns remove columns remove other columns rename columns reorder columns drop delete hide choosecols',
    width: 228,
    Body: SelectBody,
    Options: SelectOptions,
  },
  append: {
    title: 'Append',
    icon: Rows3,
    section,
    help: 'Puts the rows of other data below these. Columns match by name.',
    example: { given: 'January: 2 rows\nFebruary: 3 rows', gives: '5 rows' },
    keywords: 'append queries union all vstack combine concatenate',
    width: 228,
    create(site) {
      const other = likelyOther(site);
      return other ? { from: [other.name] } : {};
    },
    labels: { from: 'rows of' },
    Body: AppendBody,
    describe: (node) => namesAt(node, 'from').join(', '),
  },
  unpivot: {
    title: 'Unpivot',
    icon: FlipVertical2,
    section,
    help: 'Turns columns, such as one for each month, into rows.',
    example: { given: 'Parts  Jan 10  Feb 20', gives: 'Parts  Jan  10\nParts  Feb  20' },
    keywords: 'unpivot columns unpivot other columns melt gather wide to long pivot longer tocol',
    width: 248,
    create: ({ arriving }) => newUnpivot(arriving?.fields ?? []),
    labels: { names: 'headings as', values: 'cells as', keepEmpty: 'keep blank cells' },
    hints: { keepEmpty: 'Otherwise a blank cell gives no row.' },
    Body: UnpivotBody,
    Options: UnpivotOptions,
  },
  join: {
    title: 'Join',
    icon: Combine,
    section,
    help: 'Puts the matching rows of other data beside each row.',
    example: { given: 'A1  2 sold\nA1  Bolt', gives: 'A1  2 sold  Bolt' },
    keywords:
      'merge queries vlookup xlookup index match left join inner join full outer join anti join cross join asof as of reconcile compare',
    width: 296,
    async create(site) {
      const other = likelyOther(site);
      return other ? { from: other.name, on: await guessConditions(site, other) } : {};
    },
    suggest: async (site, other) => ({ on: await guessConditions(site, other) }),
    guessesAgain: ['on'],
    labels: { from: 'with' },
    Body: JoinBody,
    describe: (node) => namesAt(node, 'from').join(),
  },
  window: {
    title: 'Window',
    icon: ListOrdered,
    section,
    help: 'Adds columns that look at other rows: a rank, a running total, the previous value.',
    example: { given: '10\n20\n5', gives: '10  10\n20  30\n5  35' },
    keywords:
      'rank row number row_number index column running total cumulative year to date ytd moving average rolling previous next lag lead change difference growth share percent of total fill down fill up over partition by',
    width: 272,
    create: () => ({ fields: [] }),
    Body: WindowBody,
    describe: ({ config }) =>
      fieldsOf(config)
        .map(({ name }) => name)
        .join(', '),
    dropField: configDropHandler(({ path, type, formula }, config) => {
      if (type === 'date') return { order: [...[config.order ?? []].flat(), { expr: formula, natural: true }] };
      if (type !== 'number') return { by: groupFormula([...new Set([...groupKeysOf(config), formula])]) };
      const fields = fieldsOf(config);
      return { fields: withFormula(fields, fields.length, calculationFormula({ is: 'running', path }), []) };
    }),
  },
} satisfies Record<string, NodeView>;
