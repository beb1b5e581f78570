import { append } from './append.ts';
import { apply } from './apply.ts';
import { compute } from './compute.ts';
import { dict } from './dict.ts';
import { distinct } from './distinct.ts';
import { filter } from './filter.ts';
import { groupby } from './groupby.ts';
import { groupkey } from './groupkey.ts';
import { hierarchy } from './hierarchy.ts';
import { join } from './join.ts';
import { limit } from './limit.ts';
import { lookup } from './lookup.ts';
import { map } from './map.ts';
import { pivot } from './pivot.ts';
import { select } from './select.ts';
import { sort } from './sort.ts';
import { spread } from './spread.ts';
import { unnest } from './unnest.ts';
import { unpivot } from './unpivot.ts';
import { windowStep } from './window.ts';

export const rowSteps = {
  map,
  filter,
  sort,
  distinct,
  groupby,
  groupkey,
  dict,
  apply,
  compute,
  limit,
  unnest,
  lookup,
  hierarchy,
  select,
  append,
  unpivot,
  join,
  window: windowStep,
  spread,
  pivot,
};
