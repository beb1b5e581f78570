import { z } from 'zod';
import { counted } from '../../../data/describe.ts';
import { labelType, type Forest, type TreeNode } from '../../../data/forest.ts';
import { linksByTable } from '../../../data/links.ts';
import { note, type Problem } from '../../../data/problem.ts';
import type { Table, Tables } from '../../../data/tables.ts';
import type { Path } from '../../../data/value.ts';
import { finish, type Work } from '../../../data/work.ts';
import type { Scope } from '../../../formula/runtime/scope.ts';
import { defineStep } from '../../definition/dataset-step.ts';
import { treesAt } from '../edit.ts';
import { rowOfGroup, rowWalker, type RowWalker } from './row-walker.ts';
import { topologicalOrder, rootTables } from './table-order.ts';

const schema = z
  .strictObject({
    op: z.literal('readDatabase'),
    simplifyAssociation: z.boolean().optional().meta({
      description: 'A row of a table that only links two others becomes one relation between the rows it links.',
      default: true,
    }),
    searchAllInstances: z.boolean().optional().meta({
      description: 'Rows that nothing points to start trees too, so that every row and link is there.',
      default: false,
    }),
    nameLinks: z.boolean().optional().meta({
      description: 'A relation is named after its key column wherever that says more than the name of the table.',
      default: false,
    }),
    sample: z.int().min(0).optional().meta({
      description: 'Start trees from only the first so many rows of each table. 0 takes them all.',
      default: 0,
    }),
  })
  .meta({ title: 'Tables to trees', description: 'A tree for each row, holding the rows that it links to.' });

export const readDatabase = defineStep({
  schema,
  takes: 'tables',
  gives: 'forest',
  otherInputs: {},
  compile({ simplifyAssociation = true, searchAllInstances = false, nameLinks = false, sample = 0 }, build) {
    function* work(input: Tables, scope: Scope): Work<Forest> {
      const links = linksByTable(input);
      const walker = rowWalker(links, { simplifyAssociation, nameLinks }, (problem) => scope.warn(problem));
      const roots = new Set(rootTables(links));
      const trees: TreeNode[] = [];
      for (const table of new Set([...roots, ...(searchAllInstances ? topologicalOrder(links) : [])])) {
        const total = Math.min(table.rows.length, sample || Infinity);
        for (let row = 0; row < total; row++) {
          if (roots.has(table) || !walker.isCovered(table, row)) trees.push(walker.treeFrom(table, row));
          if (row % 512 === 511) yield { label: table.name, done: row, total };
        }
      }
      const omission = !searchAllInstances && !sample && omissionNote(input.tables, walker, build.place);
      if (omission) scope.warn(omission);
      return { trees };
    }
    return {
      work,
      trace(input, scope, places) {
        const { trees } = finish(work(input, scope));
        const nodes = treesAt(places, trees.length).flatMap((tree) => trees[tree].children ?? []);
        return [...new Set(nodes)].filter(({ label }) => labelType(label) === 'GROUP').map(rowOfGroup);
      },
    };
  },
});

function omissionNote(tables: readonly Table[], walker: RowWalker, step: Path): Problem | undefined {
  const omissions = tables.flatMap((table) => {
    let [rows, unlinked] = [0, 0];
    for (let row = 0; row < table.rows.length; row++) {
      if (!walker.isWalked(table, row)) rows++;
      else if (!walker.isCovered(table, row)) unlinked++;
    }
    return [
      rows && `${counted(rows, 'row')} of "${table.name}"`,
      unlinked && `links from ${counted(unlinked, 'row')} of "${table.name}"`,
    ].filter((words) => typeof words === 'string');
  });
  if (!omissions.length) return undefined;
  return {
    ...note(
      `The trees leave out ${new Intl.ListFormat('en').format(omissions)}, because no tree leads there. ` +
        'To have them, use "Every row and link" (searchAllInstances).',
    ),
    fixes: [{ label: 'Keep every row and link', edits: [{ path: [...step, 'searchAllInstances'], value: true }] }],
  };
}
