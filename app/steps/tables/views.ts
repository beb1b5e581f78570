import { Combine, Repeat, Table2 } from 'lucide-react';
import { createElement } from 'react';
import { parseJson } from '../../../workers/core/descriptions.ts';
import { engine } from '../../engine/client.ts';
import { pathToSource } from '../../graph/index.ts';
import { CHILD_TABLE, SAME_TABLE } from '../../graph/table-codecs.ts';
import { pullTable } from '../../mapping/actions.ts';
import { withColumn } from '../../mapping/edits.ts';
import { changeMap, routeOf, tableNameOf } from '../../mapping/nodes.ts';
import { Remark } from '../form/rows.tsx';
import type { NodeView } from '../view.ts';
import { AssembleBody, createAssemble } from './AssembleBody.tsx';
import { LinkLabel } from './LinkLabel.tsx';
import { RowCount, TableBody, TableTitle } from './TableBody.tsx';
import { TableOptions } from './TableOptions.tsx';

const tableMap: NodeView = {
  title: 'Table map',
  icon: Table2,
  help: 'Makes a table of documents. Tick its columns, and pull a wire from a record or a list for a linked table.',
  example: { given: 'no: 1\ncustomer:\n  name: Alder', gives: 'orders: 1 → Alder\ncustomers: Alder' },
  width: 224,
  Title: TableTitle,
  Note: RowCount,
  Body: TableBody,
  Options: TableOptions,
  describe: tableNameOf,
  pull: ({ graph, node, port }) => pullTable(graph, node, port),
  dropField({ graph, node, field }) {
    const above = routeOf(graph, node).flatMap(({ path }) => path);
    const path = field.path.slice(above.length);
    if (!path.length || above.some((name, i) => name !== field.path[i])) {
      return `${field.path.join('.')} is not an attribute of the items of ${tableNameOf(node)}.`;
    }
    if (field.type === 'record' || field.type === 'list')
      return `Pull a wire from ${path.join('.')} in the node to make its table.`;
    if (path.length > 1) return `Tick ${path[0]} first, or pull a wire from it and drop the field on that table.`;
    return changeMap(graph, node.id, (own) => withColumn(own, { path }, []));
  },
};

/** By op, or by the type of a part. */
export const tableViews = {
  tablemap: {
    ...tableMap,
    section: 'Tables',
    keywords: 'normalise normalize database sql documents json relational',
    resultName: 'tables',
    async create({ graph, input, arriving }) {
      const named = input && pathToSource(graph, input.node).find((node) => 'name' in node);
      const name = named && 'name' in named ? named.name : 'rows';
      if (arriving?.kind !== 'value') return { mapping: { table: name, map: {} } };
      return { mapping: parseJson(await engine().tables.suggestFirst(arriving.handle, name)) };
    },
  },
  [CHILD_TABLE]: { ...tableMap, WireLabel: LinkLabel },
  [SAME_TABLE]: {
    title: 'The same table',
    icon: Repeat,
    help: 'These items are of the same kind as those around them, and go to that table, to any depth.',
    example: { given: 'name: docs\nchildren:\n  - name: a.txt', gives: 'files: docs\nfiles: a.txt → docs' },
    describe: tableNameOf,
    Body: ({ node }) => createElement(Remark, null, `More rows of ${tableNameOf(node)}, to any depth`),
    WireLabel: LinkLabel,
  },
  assemble: {
    title: 'Assemble',
    icon: Combine,
    section: 'Tables',
    keywords: 'documents json nest rebuild restore',
    help: 'Rebuilds documents from linked tables: a Table map, run backwards.',
    example: { given: 'orders: 1 → Alder\ncustomers: Alder', gives: 'no: 1\ncustomer:\n  name: Alder' },
    resultName: 'documents',
    create: createAssemble,
    Body: AssembleBody,
    Options: () => null,
  },
} satisfies Record<string, NodeView>;
