import { useRun } from '../engine/run-state.ts';
import type { WiringContext } from '../graph/index.ts';
import { viewOf } from '../steps/views.ts';

export const wiringContext: WiringContext = {
  kindOfSource: (id) => useRun.getState().summaries[id]?.kind,
  titleOf: (type) => viewOf(type).title,
  holdsParts: (type) => viewOf(type).pull !== undefined,
};
