import { Download, ListTree, Network, Scan, ZoomIn, ZoomOut } from 'lucide-react';
import { useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { ShownTree } from '../../../../workers/core/descriptions.ts';
import { download, IconButton } from '../../../ui/index.ts';
import { svgFile } from '../../../ui/svg-file.ts';
import { clipped } from './captions.ts';
import type { Direction } from './layout.ts';
import { Legend } from './Legend.tsx';
import { TreeDrawing } from './TreeDrawing.tsx';
import styles from './TreeView.module.css';
import { usePanZoom } from './use-pan-zoom.ts';

interface TreeViewProps {
  tree: ShownTree;
  /** The same tree before an edit, drawn above it. */
  before?: ShownTree;
  /** "Tree 3": for screen readers and the saved file. */
  name: string;
  /** More buttons. */
  actions?: ReactNode;
}

const STEP = 1.25;
const LONGEST_ROW = 12;

/** A sentence reads along the bottom. The many values of a database's rows have no order, and read better as a list. */
function suitedDirection(tree: ShownTree): Direction {
  const words = tree.filter(({ text }) => text !== undefined);
  return words.length > LONGEST_ROW && words.every(({ index }) => index === undefined) ? 'sideways' : 'down';
}

function sentenceOf(tree: ShownTree): string {
  const words = tree.filter(({ text }) => text !== undefined).sort((a, b) => (a.index ?? 0) - (b.index ?? 0));
  return clipped(words.map(({ text }) => text).join(' '), 300);
}

/** A tree to pan, zoom and save. It fills a flex column. */
export function TreeView({ tree, before, name, actions }: TreeViewProps): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const [chosen, choose] = useState<Direction>();
  const direction = chosen ?? suitedDirection(before ?? tree);
  const { zoomBy, fit } = usePanZoom(
    box,
    useMemo(() => [tree, before, direction], [tree, before, direction]),
  );
  const keys: Record<string, () => void> = {
    '+': () => zoomBy(STEP),
    '=': () => zoomBy(STEP),
    '-': () => zoomBy(1 / STEP),
    '0': fit,
  };
  const onKeyDown = ({ key, ctrlKey, metaKey }: KeyboardEvent): unknown => !ctrlKey && !metaKey && keys[key]?.();
  const save = (): void => {
    const drawing = [...(box.current?.querySelectorAll('svg') ?? [])].at(-1);
    if (drawing) download(`${name.toLowerCase().replaceAll(' ', '-')}.svg`, svgFile(drawing), 'image/svg+xml');
  };
  const isDown = direction === 'down';
  return (
    <div className={styles.view}>
      {tree.some(({ index }) => index !== undefined) && (
        <p aria-hidden className={styles.sentence}>
          {sentenceOf(tree)}
        </p>
      )}
      <div
        ref={box}
        role="group"
        aria-label={`${name}, drawn`}
        tabIndex={0}
        onKeyDown={onKeyDown}
        className={`${styles.box} nokey`}
      >
        <div className={styles.sheet} data-direction={direction}>
          {before && (
            <figure>
              <figcaption>Before</figcaption>
              <TreeDrawing tree={before} direction={direction} label={`${name} before: ${sentenceOf(before)}`} />
            </figure>
          )}
          <figure>
            {before && <figcaption>After</figcaption>}
            <TreeDrawing tree={tree} direction={direction} label={`${name}: ${sentenceOf(tree)}`} />
          </figure>
        </div>
      </div>
      <div className={styles.footer}>
        <Legend trees={before ? [before, tree] : [tree]} />
        <div className={styles.buttons}>
          <IconButton icon={ZoomOut} label="Zoom out of the tree" onPress={keys['-']} />
          <IconButton icon={ZoomIn} label="Zoom in on the tree" onPress={keys['+']} />
          <IconButton icon={Scan} label="Show the whole tree" onPress={fit} />
          <IconButton
            icon={isDown ? ListTree : Network}
            label={isDown ? 'Words down the side' : 'Words along the bottom'}
            onPress={() => choose(isDown ? 'sideways' : 'down')}
          />
          <IconButton icon={Download} label="Download as SVG" onPress={save} />
          {actions}
        </div>
      </div>
    </div>
  );
}
