import { BaseEdge, EdgeLabelRenderer, type EdgeProps } from '@xyflow/react';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useIsStale, useSummary } from '../../engine/run-state.ts';
import { useHighlight } from '../../project/highlight.ts';
import { Button, classes } from '../../ui/index.ts';
import { disconnect } from '../actions.ts';
import styles from '../Canvas.module.css';
import { useCanvas } from '../state.ts';
import type { InputEdge } from './edges.ts';

/** From a source or a result to a step that names it. Its label says how much passes, and removes it. */
export function InputWire({ id, source, target, data }: EdgeProps<InputEdge>): ReactNode {
  const isMarked = useCanvas(({ selectedWire }) => selectedWire === id);
  const isLit = useHighlight(({ ids }) => ids.has(source) && ids.has(target));
  const count = useSummary(source)?.label;
  const isStale = useIsStale(source);
  if (!data) return null;
  const { path, label } = data;
  return (
    <>
      <BaseEdge
        path={path}
        interactionWidth={18}
        className={classes(styles.wire, isLit && styles.lit, isMarked && styles.marked)}
      />
      {label && (
        <EdgeLabelRenderer>
          <div
            data-wire={id}
            className={classes(styles.wireLabel, isMarked && styles.marked, 'nopan')}
            style={{ transform: `translate(-50%, -50%) translate(${label.x}px, ${label.y}px)` }}
            onClick={(event) => event.stopPropagation()}
          >
            <Button
              excludeFromTabOrder
              aria-label={count ? `${count}: remove this wire` : 'Remove this wire'}
              className={classes(styles.count, isStale && styles.stale)}
              onPress={() => disconnect(id)}
            >
              {count}
              <X size={11} aria-hidden />
            </Button>
          </div>
        </EdgeLabelRenderer>
      )}
    </>
  );
}
