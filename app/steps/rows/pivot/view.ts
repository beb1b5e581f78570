import { Table2 } from 'lucide-react';
import { wellsOf } from '../../../graph/pivot-codec.ts';
import type { NodeView } from '../../view.ts';
import { fieldDropHandler } from '../dropped.ts';
import { addEntry, formulaIn } from './edits.ts';
import { editWells } from './graph-edits.ts';
import { PivotBody } from './PivotBody.tsx';

export const pivotView: NodeView = {
  title: 'Pivot',
  icon: Table2,
  section: 'Shape',
  help: 'A pivot table: figures by groups down the side and across the top.',
  example: { given: 'East  2025  10\nEast  2026  20', gives: '      2025  2026\nEast    10    20' },
  keywords: 'summarise summarize crosstab pivot table totals',
  width: 320,
  resultName: 'summary',
  create: () => ({ values: [], totals: true }),
  shown: ['rows', 'columns', 'values', 'totals', 'layout'],
  Body: PivotBody,
  describe({ config }) {
    const { rows, columns } = wellsOf(config);
    const names = [...rows, ...columns].map(({ name }) => name);
    return names.length ? `by ${names.join(' and ')}` : undefined;
  },
  dropField: fieldDropHandler(({ path, type }, { graph, node }) => {
    const well = type === 'number' ? 'values' : 'rows';
    return editWells(graph, node.id, (wells) =>
      addEntry(wells, { well, index: wells[well].length }, formulaIn(well, path, type)),
    );
  }),
};
