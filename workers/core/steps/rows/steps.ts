import { apply } from './apply.ts';
import { compute } from './compute.ts';
import { dict } from './dict.ts';
import { distinct } from './distinct.ts';
import { filter } from './filter.ts';
import { groupby } from './groupby.ts';
import { groupkey } from './groupkey.ts';
import { hierarchy } from './hierarchy.ts';
import { limit } from './limit.ts';
import { lookup } from './lookup.ts';
import { map } from './map.ts';
import { sort } from './sort.ts';
import { unnest } from './unnest.ts';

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
};
