import type { NodeView } from '../views/view.ts';

/** By op, or by the type of a part. */
export const tableViews: Record<string, NodeView> = {};
