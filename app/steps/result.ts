import { Flag } from 'lucide-react';
import type { NodeView } from './view.ts';

export const resultView: NodeView = {
  title: 'Result',
  icon: Flag,
  help: 'Names what comes out of a line of steps, so that it can be downloaded and run in production.',
  example: { given: 'a line of steps', gives: 'summary.xlsx' },
  section: 'Shape',
  keywords: 'output flow export',
};
