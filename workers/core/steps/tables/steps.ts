import { assemble } from './assemble.ts';
import { table } from './table.ts';
import { tablemap } from './tablemap.ts';

export const tableSteps = { tablemap, assemble, table };
