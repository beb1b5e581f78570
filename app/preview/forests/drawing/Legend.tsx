import type { ReactNode } from 'react';
import { labelType, type Change, type ShownTree } from '../../../../workers/core/descriptions.ts';
import { LABEL_HEIGHT } from './layout.ts';
import { CHANGE_LOOKS, FONT, measureText, TYPE_LOOKS } from './look.ts';
import { NodeMark } from './NodeMark.tsx';
import styles from './TreeView.module.css';

/** The colours and rings that these trees use. */
export function Legend({ trees }: { trees: readonly ShownTree[] }): ReactNode {
  const used = new Set<string | null | undefined>(
    trees.flat().flatMap(({ label, change }) => [labelType(label), change]),
  );
  const types = Object.entries(TYPE_LOOKS).filter(([type]) => used.has(type));
  const changes = Object.entries(CHANGE_LOOKS).filter(([change]) => used.has(change));
  return (
    <div className={styles.legend}>
      {types.map(([type, { title }]) => (
        <Sample key={type} label={`${type}::`} caption={title} />
      ))}
      {changes.map(([change, { title }]) => (
        <Sample key={change} label="" caption={title} change={change as Change} />
      ))}
    </div>
  );
}

function Sample(mark: { label: string; caption: string; change?: Change }): ReactNode {
  const width = Math.ceil(measureText(mark.caption, 'label')) + 12;
  return (
    <svg width={width + 2} height={LABEL_HEIGHT + 2} fontFamily={FONT} aria-hidden>
      <NodeMark {...mark} x={width / 2 + 1} y={LABEL_HEIGHT / 2 + 1} width={width} />
    </svg>
  );
}
