import { lineage, places } from './lineage.ts';
import { profile } from './profile.ts';
import { cancel, choices, run } from './runs.ts';
import { discovery } from './services/discovery.ts';
import { downloads } from './services/downloads.ts';
import { exports } from './services/exports.ts';
import { forests } from './services/forests.ts';
import { joins } from './services/joins.ts';
import { pickers } from './services/pickers.ts';
import { sources } from './services/sources.ts';
import { specs } from './services/specs.ts';
import { tables } from './services/tables.ts';
import { trials } from './services/trials.ts';
import { values } from './services/values.ts';

/** All that the page can ask of the worker. */
export const engine = {
  ping: (): true => true,
  run,
  cancel,
  choices,
  profile,
  lineage,
  places,
  discovery,
  downloads,
  trials,
  exports,
  forests,
  joins,
  pickers,
  sources,
  specs,
  tables,
  values,
};

export type Engine = typeof engine;
