import { useState, type KeyboardEvent, type ReactNode, type Ref } from 'react';
import { classes } from '../ui/index.ts';
import styles from './diagram.module.css';
import { HEADER, LINE, type Drawing, type DiagramPoint, type TableBox, type Wire } from './layout.ts';

// The attributes are the colours of a downloaded file. On the page, the classes override them with the theme's.
const INK = {
  text: '#1b2420',
  muted: '#5d6862',
  border: '#b9c2ba',
  wire: '#7f9187',
  head: '#e6eefa',
  join: '#f4f6f3',
  key: '#1f5fae',
};

/** The straight run at each end, where the marks stand. */
const STUB = 17;

function pathOf({ points, sides }: Wire): string {
  const [start, end] = [points[0], points[points.length - 1]];
  const stops = [
    { ...start, x: start.x + sides[0] * STUB },
    ...points.slice(1, -1),
    { ...end, x: end.x + sides[1] * STUB },
  ];
  const curves = stops.slice(1).map((to, i) => {
    const bend = sides[0] === sides[1] ? to.x + 18 : (stops[i].x + to.x) / 2;
    return `C${bend} ${stops[i].y} ${bend} ${to.y} ${to.x} ${to.y}`;
  });
  return `M${start.x} ${start.y}H${stops[0].x}${curves.join('')}H${end.x}`;
}

const bar = ({ x, y }: DiagramPoint, side: number): string => `M${x + side * 6} ${y - 4.5}v9`;
const crowsFoot = ({ x, y }: DiagramPoint, side: number): string => `M${x} ${y - 5}l${side * 10} 5l${-side * 10} 5`;

function WireLine({ wire, isLit }: { wire: Wire; isLit: boolean }): ReactNode {
  const { relation, points, sides } = wire;
  const [start, end] = [points[0], points[points.length - 1]];
  const words = `${relation.isUnique ? 'one' : 'many'} to ${relation.isOptional ? 'at most one' : 'one'}`;
  return (
    <g className={classes(styles.wire, isLit && styles.lit)} stroke={INK.wire} strokeWidth={1.25} fill="none">
      <title>{`${relation.table}.${relation.columns.join(', ')} → ${relation.references}: ${words}`}</title>
      <path d={pathOf(wire) + (relation.isUnique ? bar : crowsFoot)(start, sides[0]) + bar(end, sides[1])} />
      {relation.isOptional && (
        <circle className={styles.ring} cx={end.x + sides[1] * 12} cy={end.y} r={3.2} fill="#fff" />
      )}
    </g>
  );
}

function Box({ box: { table, title, count, width, height, lines } }: { box: TableBox }): ReactNode {
  return (
    <>
      <rect className={styles.card} width={width} height={height} rx={7} fill="#fff" />
      <path
        className={table.isJoinTable ? styles.joinHead : styles.head}
        d={`M0 ${HEADER}V7q0-7 7-7H${width - 7}q7 0 7 7V${HEADER}z`}
        fill={table.isJoinTable ? INK.join : INK.head}
      />
      <rect
        className={styles.outline}
        width={width}
        height={height}
        rx={7}
        fill="none"
        stroke={INK.border}
        strokeDasharray={table.isJoinTable ? '4 3' : undefined}
      />
      <text className={styles.text} x={10} y={18.5} fill={INK.text} fontWeight={600}>
        {title}
      </text>
      <text className={styles.muted} x={width - 10} y={18.5} fill={INK.muted} fontSize={10} textAnchor="end">
        {count}
      </text>
      {lines.map(({ text, mark, isRest }, i) => (
        <g key={i} transform={`translate(0 ${HEADER + 17.5 + i * LINE})`}>
          <text
            className={isRest ? styles.muted : styles.text}
            x={10}
            fill={isRest ? INK.muted : INK.text}
            fontSize={11.5}
          >
            {text}
          </text>
          {mark && (
            <text className={styles.key} x={width - 10} fill={INK.key} fontSize={9} fontWeight={600} textAnchor="end">
              {mark}
            </text>
          )}
        </g>
      ))}
    </>
  );
}

interface PictureProps {
  drawing: Drawing;
  scale: number;
  /** What pressing a table does, for screen readers: "Open". */
  verb: string;
  onPress?: (box: TableBox) => void;
  ref: Ref<SVGSVGElement>;
}

/** The tables and their foreign keys, in crow's foot notation. */
export function Picture({
  drawing: { width, height, boxes, wires },
  scale,
  verb,
  onPress,
  ref,
}: PictureProps): ReactNode {
  const [pointed, setPointed] = useState<string>();
  const pressable = (box: TableBox): object => ({
    role: 'button',
    tabIndex: 0,
    'aria-label': `${verb} ${box.table.name}, ${box.count}`,
    onClick: () => onPress?.(box),
    onKeyDown: (event: KeyboardEvent) => {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      onPress?.(box);
    },
  });
  return (
    <svg
      ref={ref}
      role="group"
      aria-label="Diagram of the tables"
      viewBox={`0 0 ${width} ${height}`}
      width={width * scale}
      height={height * scale}
      fontFamily="'Inter Variable', Inter, 'Segoe UI', Helvetica, Arial, sans-serif"
      fontSize={12}
    >
      <rect className={styles.paper} width={width} height={height} fill="#fff" />
      {wires.map((wire, i) => (
        <WireLine key={i} wire={wire} isLit={wire.relation.table === pointed || wire.relation.references === pointed} />
      ))}
      {boxes.map((box) => (
        <g
          key={box.table.name}
          className={styles.table}
          transform={`translate(${box.x} ${box.y})`}
          onPointerEnter={() => setPointed(box.table.name)}
          onPointerLeave={() => setPointed(undefined)}
          {...(onPress && pressable(box))}
        >
          <Box box={box} />
        </g>
      ))}
    </svg>
  );
}
