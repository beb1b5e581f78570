import { table } from '../tables/table.ts';

export const forestSteps = { table };
