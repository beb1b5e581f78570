import type { ReactNode } from 'react';
import { labelType, type Change } from '../../../../workers/core/descriptions.ts';
import { LABEL_HEIGHT } from './layout.ts';
import { CHANGE_LOOKS, INK, TEXT, TYPE_LOOKS } from './look.ts';
import styles from './TreeDrawing.module.css';

interface NodeMarkProps {
  x: number;
  y: number;
  width: number;
  label: string;
  caption: string;
  change?: Change;
  /** A word's label is less prominent than a phrase's. */
  isTag?: boolean;
}

/** A label: in the colour of its type, and ringed if it changed. */
export function NodeMark({ x, y, width, label, caption, change, isTag }: NodeMarkProps): ReactNode {
  const type = labelType(label);
  const look = type && TYPE_LOOKS[type];
  const ring = change && CHANGE_LOOKS[change];
  return (
    <g data-type={type ?? (isTag ? 'tag' : 'plain')} className={styles.mark}>
      <rect
        x={x - width / 2}
        y={y - LABEL_HEIGHT / 2}
        width={width}
        height={LABEL_HEIGHT}
        rx={look?.radius ?? 5}
        fill={look?.fill ?? 'none'}
        stroke={ring?.ink}
        strokeWidth={ring && 1.75}
        strokeDasharray={ring?.dashes}
        data-ring={change}
      />
      <text
        x={x}
        y={y}
        dy="0.35em"
        textAnchor="middle"
        {...TEXT.label}
        fill={look?.ink ?? (isTag ? INK.quiet : INK.text)}
      >
        {caption}
      </text>
    </g>
  );
}
