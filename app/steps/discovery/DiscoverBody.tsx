import type { ReactNode } from 'react';
import { useEngineQuery } from '../../engine/query.ts';
import { Slider } from '../../ui/index.ts';
import { keysOf } from '../form/step-keys.ts';
import type { ViewProps } from '../view.ts';
import styles from './discovery.module.css';

const PERCENT = { style: 'percent' } as const;

export function DiscoverBody({ node, arriving, set }: ViewProps): ReactNode {
  const trees = arriving?.count ?? 0;
  const { data: usualSupport = 2 } = useEngineQuery((engine) => engine.discovery.defaultSupport(trees), [trees]);

  function setting(name: string, max: number, usual = keysOf(node.type).find((key) => key.name === name)?.default) {
    const value = Number(node.config[name] ?? usual);
    return {
      value,
      // A spec may hold a value beyond the slider's usual range.
      max: Math.max(max, value),
      onChange: (next: number) => set({ [name]: next === usual ? undefined : next }, name),
    };
  }

  return (
    <div className={styles.sliders}>
      <Slider
        label="Likeness needed"
        help="Higher splits groups, lower joins them."
        min={0}
        step={0.05}
        format={PERCENT}
        {...setting('tau', 1)}
      />
      <Slider
        label="Fewest examples"
        help="Anything rarer makes no group."
        min={1}
        {...setting('minSupport', Math.max(20, usualSupport * 5), usualSupport)}
      />
      <Slider
        label="Rarest entity kept"
        help="Any rarer in its group is left loose."
        min={0}
        step={0.01}
        format={PERCENT}
        {...setting('minShare', 0.5)}
      />
    </div>
  );
}
