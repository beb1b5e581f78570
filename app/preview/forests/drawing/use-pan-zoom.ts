import { useCallback, useEffect, useLayoutEffect, type RefObject } from 'react';

const [SMALLEST, LARGEST] = [0.05, 3];
/** Below this the words are hard to read, so a wide tree opens no smaller and is panned instead. */
const READABLE = 0.8;
/** A tall tree may go down to this, to be seen from top to bottom. */
const LEGIBLE = 0.62;
const DRAG_THRESHOLD = 4;

export interface PanZoom {
  zoomBy(factor: number): void;
  fit(): void;
}

const zoomOf = (box: HTMLElement): number => Number(box.style.getPropertyValue('--zoom') || 1);

/** Zooms about a point of the box, by default its middle. */
function zoomTo(box: HTMLElement, wanted: number, x = box.clientWidth / 2, y = box.clientHeight / 2): void {
  const zoom = Math.min(Math.max(wanted, SMALLEST), LARGEST);
  const factor = zoom / zoomOf(box);
  const [left, top] = [(box.scrollLeft + x) * factor - x, (box.scrollTop + y) * factor - y];
  box.style.setProperty('--zoom', String(zoom));
  box.scrollTo(left, top);
}

/** The zooms at which the drawings just fill the box, across and down. */
function fittingZooms(box: HTMLElement): [across: number, down: number] {
  const sizes = [...box.querySelectorAll('svg')].map((svg) => svg.viewBox.baseVal);
  const captions = [...box.querySelectorAll('figcaption')].reduce((sum, { offsetHeight }) => sum + offsetHeight + 1, 0);
  const width = Math.max(...sizes.map((size) => size.width));
  const height = sizes.reduce((sum, size) => sum + size.height, 0);
  return [(box.offsetWidth - 2) / width, (box.clientHeight - captions - 2) / height];
}

const fittingZoom = (box: HTMLElement): number => Math.min(...fittingZooms(box), 1.15);

/** Scrolls to the words of the last drawing, and to the first match or else the first change. */
function startView(box: HTMLElement): void {
  const isDown = box.querySelector('[data-direction=down]') !== null;
  const least = isDown ? Math.min(READABLE, Math.max(fittingZooms(box)[1], LEGIBLE)) : READABLE;
  zoomTo(box, Math.max(fittingZoom(box), least));
  box.scrollTo(0, isDown ? box.scrollHeight : 0);

  const wanted = ['[data-found]', 'figure:last-child [data-change]', '[data-change]'];
  const news = wanted.map((selector) => box.querySelector(selector)).find(Boolean);
  if (!news) return;
  const [frame, { left, right, top, bottom }] = [box.getBoundingClientRect(), news.getBoundingClientRect()];
  if (right > frame.right) box.scrollLeft += (left + right - frame.left - frame.right) / 2;
  if (bottom > frame.bottom) box.scrollTop += (top + bottom - frame.top - frame.bottom) / 2;
}

/**
 * Makes a scrolling box of drawings pan by dragging and zoom by pinching or Ctrl+wheel. It starts afresh when `content`
 * changes. The zoom is a CSS variable, so that zooming draws nothing again.
 */
export function usePanZoom(ref: RefObject<HTMLElement | null>, content: unknown): PanZoom {
  useLayoutEffect(() => {
    if (ref.current) startView(ref.current);
  }, [ref, content]);

  useEffect(() => {
    const box = ref.current;
    if (!box) return;
    const listening = new AbortController();
    const { signal } = listening;
    let grip: { x: number; y: number; left: number; top: number } | undefined;

    const onWheel = (event: WheelEvent): void => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const { left, top } = box.getBoundingClientRect();
      const factor = Math.exp(-Math.max(-40, Math.min(40, event.deltaY)) / 160);
      zoomTo(box, zoomOf(box) * factor, event.clientX - left, event.clientY - top);
    };
    const onDown = ({ button, pointerType, clientX: x, clientY: y, target }: PointerEvent): void => {
      // A finger scrolls the box by itself, and a press on the box itself is on a scroll bar.
      const pans = button === 0 && pointerType === 'mouse' && target !== box;
      grip = pans ? { x, y, left: box.scrollLeft, top: box.scrollTop } : undefined;
    };
    const onMove = ({ buttons, clientX, clientY, pointerId }: PointerEvent): void => {
      if (!grip || !buttons) return;
      const [dx, dy] = [clientX - grip.x, clientY - grip.y];
      // Capturing keeps the click at the end of a drag from folding a phrase.
      if (Math.hypot(dx, dy) > DRAG_THRESHOLD) box.setPointerCapture(pointerId);
      box.scrollTo(grip.left - dx, grip.top - dy);
    };
    box.addEventListener('wheel', onWheel, { signal, passive: false });
    box.addEventListener('pointerdown', onDown, { signal });
    box.addEventListener('pointermove', onMove, { signal });
    box.addEventListener('pointerup', () => (grip = undefined), { signal });
    return () => listening.abort();
  }, [ref]);

  const zoomBy = useCallback(
    (factor: number) => void (ref.current && zoomTo(ref.current, zoomOf(ref.current) * factor)),
    [ref],
  );
  const fit = useCallback(() => void (ref.current && zoomTo(ref.current, fittingZoom(ref.current))), [ref]);
  return { zoomBy, fit };
}
