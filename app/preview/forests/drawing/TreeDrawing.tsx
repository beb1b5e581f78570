import { memo, useMemo, useState, type ReactNode } from 'react';
import type { ShownTree } from '../../../../workers/core/descriptions.ts';
import { detailsOf } from './captions.ts';
import { repeatedGroups } from './drawn-nodes.ts';
import { LABEL_HEIGHT, layOut, NOTE_HEIGHT, type Direction, type PlacedNode, type TreePoint } from './layout.ts';
import { CHANGE_LOOKS, FONT, INK, measureText, TEXT } from './look.ts';
import { NodeMark } from './NodeMark.tsx';
import styles from './TreeDrawing.module.css';

interface TreeDrawingProps {
  tree: ShownTree;
  /** For screen readers. */
  label: string;
  direction?: Direction;
}

/** A tree as an SVG, which follows the CSS variable `--zoom`. A click on a phrase folds it. */
export const TreeDrawing = memo(function TreeDrawing({ tree, label, direction = 'down' }: TreeDrawingProps): ReactNode {
  const [choice, setChoice] = useState<{ tree: ShownTree; folded: Set<number> }>();
  const folded = useMemo(() => (choice?.tree === tree ? choice.folded : repeatedGroups(tree)), [choice, tree]);
  const { nodes, width, height } = useMemo(
    () => layOut(tree, folded, direction, measureText),
    [tree, folded, direction],
  );
  const toggle = (place: number): void => {
    const next = new Set(folded);
    if (!next.delete(place)) next.add(place);
    setChoice({ tree, folded: next });
  };
  return (
    <svg
      role="img"
      aria-label={label}
      viewBox={`0 0 ${Math.ceil(width)} ${Math.ceil(height)}`}
      width={Math.ceil(width)}
      height={Math.ceil(height)}
      fontFamily={FONT}
      className={styles.drawing}
      style={{ width: `calc(${Math.ceil(width)}px * var(--zoom, 1))` }}
    >
      <rect width="100%" height="100%" fill={INK.paper} className={styles.paper} />
      <Edges nodes={nodes} />
      {nodes.map((node) => (
        <Node key={node.place} placed={node} direction={direction} onToggle={toggle} />
      ))}
    </svg>
  );
});

const pathOf = (points: TreePoint[]): string =>
  points.map(({ x, y }, i) => `${i ? 'L' : 'M'}${x.toFixed(1)} ${y.toFixed(1)}`).join('');

/** The last stretch of an edge is drawn over the bars with a margin, so that a crossing does not read as a joint. */
function Edges({ nodes }: { nodes: PlacedNode[] }): ReactNode {
  const edges = nodes.map(({ edge }) => edge).filter((edge) => edge.length);
  const pastTheBar = ([, , turn, end]: TreePoint[]): TreePoint[] => [
    { x: turn.x + 4 * Math.sign(end.x - turn.x), y: turn.y + 4 * Math.sign(end.y - turn.y) },
    end,
  ];
  // Siblings' edges overlap along their bar, and would darken it if they were smoothed.
  const line = {
    stroke: INK.edge,
    shapeRendering: 'crispEdges',
    vectorEffect: 'non-scaling-stroke',
    className: styles.edge,
  };
  return (
    <g fill="none" strokeLinejoin="round">
      <path d={edges.map((edge) => pathOf(edge.slice(0, 3))).join('')} {...line} />
      <path
        d={edges.map((edge) => pathOf(pastTheBar(edge))).join('')}
        stroke={INK.paper}
        strokeWidth={7}
        className={styles.halo}
      />
      <path d={edges.map((edge) => pathOf(edge.slice(2))).join('')} {...line} />
      {nodes.map(
        ({ place, node, edge }) =>
          node.change === 'moved' && (
            <path key={place} d={pathOf(edge)} stroke={CHANGE_LOOKS.moved.ink} strokeWidth={1.75} data-ring="moved" />
          ),
      )}
    </g>
  );
}

interface NodeProps {
  placed: PlacedNode;
  direction: Direction;
  onToggle: (place: number) => void;
}

function Node({ placed, direction, onToggle }: NodeProps): ReactNode {
  const { place, node, x, y, width, caption, edgeLabelAt, isFolded } = placed;
  const folds = place > 0 && (isFolded || placed.children.length > 0);
  return (
    <g
      data-label={node.label}
      data-change={node.change}
      data-found={node.isFound}
      className={folds ? styles.folds : undefined}
      onClick={folds ? () => onToggle(place) : undefined}
    >
      <title>{detailsOf(node) + (folds ? `\nClick to ${isFolded ? 'unfold' : 'fold'}` : '')}</title>
      {node.isFound && <Highlight placed={placed} direction={direction} />}
      {node.edge && place > 0 && (
        <>
          <rect
            {...boxAround(edgeLabelAt, measureText(node.edge, 'note') + 4, 12)}
            fill={INK.paper}
            className={styles.paper}
          />
          <text
            {...edgeLabelAt}
            dy="0.35em"
            textAnchor="middle"
            {...TEXT.note}
            fill={INK.quiet}
            className={styles.note}
          >
            {node.edge}
          </text>
        </>
      )}
      {caption && (
        <NodeMark
          {...{ x, y, width, caption }}
          label={node.label}
          change={node.change}
          isTag={node.text !== undefined}
        />
      )}
      {!placed.children.length && <Words placed={placed} direction={direction} />}
    </g>
  );
}

function boxAround({ x, y }: TreePoint, width: number, height: number): TreePoint & { width: number; height: number } {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

type PartProps = Omit<NodeProps, 'onToggle'>;

function Highlight({ placed, direction }: PartProps): ReactNode {
  const { text, textAt } = placed;
  const width = measureText(text, 'word');
  const middle = { x: textAt.x + (direction === 'down' ? 0 : width / 2), y: textAt.y };
  const box = text ? boxAround(middle, width + 6, LABEL_HEIGHT) : boxAround(placed, placed.width + 5, LABEL_HEIGHT + 5);
  return <rect {...box} rx={4} fill={INK.found} className={styles.found} />;
}

function Words({ placed: { x, y, text, textAt, notes, isFolded, node }, direction }: PartProps): ReactNode {
  const isDown = direction === 'down';
  const half = measureText(text, 'word') / 2;
  const base = textAt.y - LABEL_HEIGHT / 2;
  return (
    <g textAnchor={isDown ? 'middle' : 'start'}>
      {isFolded && isDown && (
        <path
          d={`${pathOf([
            { x, y: y + LABEL_HEIGHT / 2 },
            { x: x + half, y: base },
            { x: x - half, y: base },
          ])}Z`}
          fill="none"
          stroke={INK.edge}
          className={styles.edge}
        />
      )}
      <text
        {...textAt}
        dy="0.35em"
        {...TEXT.word}
        fill={isFolded ? INK.quiet : INK.text}
        fontStyle={isFolded ? 'italic' : undefined}
        textDecoration={node.change === 'removed' && !isFolded ? 'line-through' : undefined}
        className={isFolded ? styles.note : styles.word}
      >
        {text}
      </text>
      {(isDown || !notes.length ? notes : [notes.join(' · ')]).map((note, i) => (
        <text
          key={i}
          x={isDown ? x : textAt.x + 2 * half + 8}
          y={isDown ? textAt.y + 2 + (i + 1) * NOTE_HEIGHT : y}
          dy="0.35em"
          {...TEXT.note}
          fill={INK.quiet}
          className={styles.note}
        >
          {note}
        </text>
      ))}
    </g>
  );
}
