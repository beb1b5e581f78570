import {
  ArrowDownAZ,
  Calculator,
  Columns3,
  CopyMinus,
  Funnel,
  Group,
  KeyRound,
  ListEnd,
  ListPlus,
  ListTree,
  Network,
  Repeat,
  Search,
  UnfoldHorizontal,
} from 'lucide-react';
import { fieldFormula } from '../../../workers/core/descriptions.ts';
import { replaceNode, type StepNode } from '../../graph/index.ts';
import { fieldsOf } from '../../graph/value-codecs.ts';
import { conditionFormula, readCondition } from '../../pickers/conditions.ts';
import { figureFormula } from '../../pickers/figures.ts';
import { phraseText } from '../../pickers/Phrase.tsx';
import { tryParse } from '../../pickers/terms.ts';
import type { NodeView } from '../view.ts';
import * as bodies from './bodies.tsx';
import { keyFormula, configDropHandler, fieldDropHandler } from './dropped.ts';
import { FieldsBody } from './FieldsBody.tsx';
import { groupWithRecord, keysOfGroup, likelyKey, setKeys } from './grouping.ts';
import { pivotView } from './pivot/view.ts';
import { preparingViews } from './preparing-views.ts';
import { contentFor, firstFields, putField } from './record-fields.ts';
import { suggestHierarchy, suggestLookup, suggestMatch } from './suggestions.ts';

const section = 'Shape';

const phraseOf =
  (key: string) =>
  ({ config }: StepNode): string | undefined =>
    typeof config[key] === 'string' ? phraseText(config[key]) : undefined;

const withFields = {
  section,
  width: 248,
  Body: FieldsBody,
  describe: ({ config }) =>
    fieldsOf(config)
      .map(({ name }) => name)
      .join(', '),
  dropField: fieldDropHandler((field, site) => {
    const { graph, node, arriving } = site;
    const taken = node.type === 'compute' ? arriving?.fields.map(({ name }) => name) : undefined;
    return putField(graph, node.id, fieldsOf(node.config).length, contentFor(field, site), taken);
  }),
} satisfies Partial<NodeView>;

export const rowViews = {
  pivot: pivotView,
  groupby: {
    title: 'Group by',
    icon: Group,
    section,
    help: 'Makes one entry for each value of a field, like the rows of a pivot table.',
    example: { given: 'Jane  23\nJoe   11\nJane  21', gives: 'Jane  44\nJoe   11' },
    keywords: 'pivot summarise summarize total sum count aggregate',
    resultName: 'summary',
    create: (site) => groupWithRecord(likelyKey(site)),
    shown: ['key'],
    labels: { as: 'groups become', list: 'Rows', object: 'Columns (a pivot)' },
    hints: { as: 'As columns, each key names a column, as across the top of a pivot table.' },
    Body: bodies.GroupByBody,
    describe: ({ config }) => keysOfGroup(config).map(phraseText).join(' and '),
    dropField: fieldDropHandler((field, { graph, node }) => setKeys(graph, node.id, [keyFormula(field)])),
  },
  dict: {
    ...withFields,
    title: 'Record',
    icon: Columns3,
    help: 'Makes one record from all that arrives: its totals, its key, or further groups.',
    example: { given: 'Jane  23\nJane  21', gives: 'count: 2\nsales: 44' },
    keywords: 'object total columns',
    create: (site) => ({ fields: firstFields(site) }),
  },
  filter: {
    title: 'Filter',
    icon: Funnel,
    section,
    help: 'Keeps the rows that meet a condition.',
    example: { given: 'Jane  23\nJoe   11\nJane  21', gives: 'sales > 20:\nJane  23\nJane  21' },
    keywords: 'where keep remove exclude',
    Body: bodies.FilterBody,
    describe: phraseOf('expr'),
    dropField: configDropHandler(({ path }, { expr }) => {
      const added = conditionFormula({ join: 'and', tests: [{ term: { path }, comparison: 'filled', values: [] }] });
      const isPlain = readCondition(tryParse(expr as string | undefined))?.join === 'and';
      return { expr: expr === undefined ? added : `${isPlain ? expr : `(${expr})`} and ${added}` };
    }),
  },
  sort: {
    title: 'Sort',
    icon: ArrowDownAZ,
    section,
    help: 'Puts the rows in order, by one field or several.',
    example: { given: 'Joe   11\nJane  23', gives: 'Jane  23\nJoe   11' },
    keywords: 'order by',
    create: ({ arriving }) =>
      arriving?.fields.length ? { by: [bodies.newSortKey(fieldFormula([arriving.fields[0].name]))] } : {},
    Body: bodies.SortBody,
    describe: ({ config }) =>
      bodies
        .sortKeysOf(config)
        .map(({ expr }) => `by ${phraseText(expr)}`)
        .join(', '),
    dropField: configDropHandler(({ formula, type }, config) => {
      const later = bodies
        .sortKeysOf(config)
        .slice(1)
        .filter(({ expr }) => expr !== formula);
      return { by: [{ ...bodies.newSortKey(formula), ...(type === 'number' && { desc: true }) }, ...later] };
    }),
  },
  compute: {
    ...withFields,
    title: 'Add fields',
    icon: ListPlus,
    help: 'Adds calculated fields to each row, and keeps the others.',
    example: { given: 'price: 4\nqty: 3', gives: 'price: 4\nqty: 3\ntotal: 12' },
    keywords: 'calculate column formula',
    create: () => ({ fields: [] }),
  },
  map: {
    title: 'Map',
    icon: Repeat,
    section,
    help: 'Turns each row into something else: a few of its fields, renamed, or one value.',
    example: { given: 'Jane  Oslo  23\nJoe   Rome  11', gives: 'Jane  23\nJoe   11' },
    keywords: 'each',
    create: (site) =>
      site.arriving?.fields.length ? { steps: [{ op: 'dict', fields: firstFields(site, true) }] } : {},
    Body: bodies.MapBody,
    describe: phraseOf('expr'),
    dropField: fieldDropHandler(({ formula }, { graph, node }) =>
      node.config.steps
        ? 'Drop the field on the Record beside this Map.'
        : replaceNode(graph, node.id, { expr: formula }),
    ),
  },
  lookup: {
    title: 'Look up',
    icon: Search,
    section,
    help: 'Adds to each row the matching row of other data, like VLOOKUP. Add that data first.',
    example: { given: 'sku: A1', gives: 'sku: A1\nproduct:\n  title: Spade' },
    keywords: 'vlookup xlookup match',
    create: suggestLookup,
    suggest: suggestMatch,
    width: 228,
    shown: ['from', 'on', 'key', 'as'],
    labels: { from: 'look in', on: 'where its', key: 'equals our', as: 'add as', many: 'keep every match, as a list' },
    hints: { many: 'Otherwise each row gets its first match alone.' },
    Body: bodies.LookupBody,
    describe: ({ config }) => config.from as string | undefined,
    dropField: (site) => {
      const { graph, node, field } = site;
      if (field.input !== node.config.from)
        return configDropHandler(({ formula }) => ({ key: formula }))?.(site) ?? graph;
      return configDropHandler(({ formula }) => ({ on: formula }))?.({ ...site, arriving: undefined }) ?? graph;
    },
  },
  unnest: {
    title: 'Unnest',
    icon: ListTree,
    section,
    help: 'Makes a row for each element of a list field.',
    example: { given: 'no: 1\ntags: [new, gift]', gives: '1  new\n1  gift' },
    keywords: 'expand flatten explode',
    create: ({ arriving }) => {
      const list = arriving?.fields.find(({ type }) => type === 'list');
      return list ? { field: list.name } : {};
    },
    shown: ['field'],
    labels: { keepEmpty: 'keep rows whose list is empty' },
    hints: { keepEmpty: 'Otherwise such rows are left out.' },
    Body: bodies.UnnestBody,
    describe: ({ config }) => config.field as string | undefined,
    dropField: configDropHandler(({ path }) => ({ field: path[0] })),
  },
  limit: {
    title: 'Limit',
    icon: ListEnd,
    section,
    help: 'Keeps the first rows. After a Sort, that is a top ten.',
    example: { given: '31\n23\n21', gives: 'first 2:\n31\n23' },
    keywords: 'top first head',
    create: () => ({ count: 10 }),
    labels: { count: 'keep the first' },
    describe: ({ config }) => config.count?.toString(),
  },
  distinct: {
    title: 'Distinct',
    icon: CopyMinus,
    section,
    help: 'Removes repeats, keeping the first row of each.',
    example: { given: 'Oslo\nRome\nOslo', gives: 'Oslo\nRome' },
    keywords: 'unique duplicates dedupe',
    Body: bodies.DistinctBody,
    describe: phraseOf('key'),
    dropField: configDropHandler(({ formula }) => ({ key: formula })),
  },
  apply: {
    title: 'Calculate',
    icon: Calculator,
    section,
    help: 'Makes one value from all that arrives, such as a total, or takes one part out of a document.',
    example: { given: '23\n11\n21', gives: 'sum: 55' },
    keywords: 'total sum formula pick extract',
    Body: bodies.ApplyBody,
    describe: phraseOf('expr'),
    dropField: fieldDropHandler(({ path, type, formula }, { graph, node, arriving }) => {
      const sums = type === 'number' && arriving?.shape === 'list';
      return replaceNode(graph, node.id, { expr: sums ? figureFormula({ is: 'sum', path }) : formula });
    }),
  },
  ...preparingViews,
  spread: {
    title: 'Expand columns',
    icon: UnfoldHorizontal,
    section,
    help: 'Turns what a column holds, such as the match of a Look up, into columns of their own.',
    example: { given: 'A1  (Bolt, 0.20)', gives: 'A1  Bolt  0.20' },
    keywords: 'expand record flatten spread',
    create: ({ arriving }) => {
      const record = arriving?.fields.find(({ type }) => type === 'record');
      return record ? { field: record.name } : {};
    },
    Body: bodies.SpreadBody,
    describe: ({ config }) => config.field as string | undefined,
    dropField: configDropHandler(({ path }) => ({ field: path[0] })),
  },
  hierarchy: {
    title: 'Hierarchy',
    icon: Network,
    section,
    help: 'Nests rows under the row that they name as their parent, to any depth.',
    example: { given: 'Ann\nBob, under Ann\nCy, under Bob', gives: 'Ann\n  Bob\n    Cy' },
    keywords: 'tree parent child org chart',
    create: suggestHierarchy,
    labels: { id: 'own id', parent: 'parent’s id', children: 'nest as' },
    dropField: configDropHandler(({ formula }, { id }) => (id === undefined ? { id: formula } : { parent: formula })),
  },
  groupkey: {
    title: 'Group key',
    icon: KeyRound,
    section,
    help: 'Gives the value that the group around it was made for.',
    example: { given: 'the group of Jane:\n23\n21', gives: 'Jane' },
    shown: ['level'],
    labels: { level: 'groups further out' },
  },
} satisfies Record<string, NodeView>;
