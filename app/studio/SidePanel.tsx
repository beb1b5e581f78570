import { useId, useState, useSyncExternalStore, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { classes } from '../ui/index.ts';
import { readNote, removeNote, writeNote } from '../ui/local-notes.ts';
import styles from './Studio.module.css';

/** In pixels, except `most`, which is a share of the window. The limits always leave room for the canvas. */
const WIDTHS = {
  left: { least: 200, usual: () => 232, most: 0.25 },
  right: { least: 320, usual: (window: number) => Math.max(400, Math.round(window * 0.29)), most: 0.6 },
};

/** What a wide panel leaves for the other panel, and for a canvas with one line of nodes. */
const BESIDE_WIDE = 680;

const KEY_STEP = 24;

function onResize(listener: () => void): () => void {
  addEventListener('resize', listener);
  return () => removeEventListener('resize', listener);
}

interface SidePanelProps {
  side: keyof typeof WIDTHS;
  label: string;
  /** It takes most of the window, unless the user has chosen a width. */
  isWide?: boolean;
  className?: string;
  children: ReactNode;
}

/** A panel whose inner edge can be dragged, or moved with the arrow keys. The width is remembered. */
export function SidePanel({ side, label, isWide, className, children }: SidePanelProps): ReactNode {
  const id = useId();
  const note = `width.${side}`;
  const windowWidth = useSyncExternalStore(onResize, () => innerWidth);
  const [chosen, setChosen] = useState(() => Number(readNote(note)) || undefined);
  const { least, usual, most: share } = WIDTHS[side];
  const most = Math.max(least, Math.round(windowWidth * share));
  const within = (pixels: number): number => Math.round(Math.min(most, Math.max(least, pixels)));
  const width = within(chosen ?? Math.max(usual(windowWidth), isWide ? windowWidth - BESIDE_WIDE : 0));

  const resize = (pixels: number): void => {
    setChosen(within(pixels));
    writeNote(note, String(within(pixels)));
  };
  const reset = (): void => {
    setChosen(undefined);
    removeNote(note);
  };
  const onPointerMove = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    if (currentTarget.hasPointerCapture(pointerId)) resize(side === 'left' ? clientX : windowWidth - clientX);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return;
    event.stopPropagation();
    resize(width + ((event.key === 'ArrowRight') === (side === 'left') ? KEY_STEP : -KEY_STEP));
  };

  return (
    <div id={id} className={classes(styles.side, className)} data-side={side} style={{ width }}>
      {children}
      <div
        role="separator"
        tabIndex={0}
        aria-label={`Panel width: ${label}`}
        aria-orientation="vertical"
        aria-controls={id}
        aria-valuenow={width}
        aria-valuemin={least}
        aria-valuemax={most}
        className={classes(styles.edge, 'nokey')}
        onPointerDown={(event) => {
          event.preventDefault();
          event.currentTarget.setPointerCapture(event.pointerId);
        }}
        onPointerMove={onPointerMove}
        onKeyDown={onKeyDown}
        onDoubleClick={reset}
      />
    </div>
  );
}
