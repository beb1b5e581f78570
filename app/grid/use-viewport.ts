import { useCallback, useLayoutEffect, useRef, useState, type RefObject } from 'react';

/** Browsers cap an element's height: Firefox at 17 million pixels, and Chromium at 33 million divided by the zoom. */
const TALLEST = 4_000_000;
const OVERSCAN = 8;

export interface Viewport {
  scroller: RefObject<HTMLDivElement | null>;
  width: number;
  left: number;
  /** The height to give the element that holds the rows. */
  bodyHeight: number;
  /** The rows to draw. */
  from: number;
  to: number;
  rowsInView: number;
  topOf(row: number): number;
  /** Scrolls just enough to show a row, or to put it in the middle. */
  show(row: number, align?: 'nearest' | 'middle'): void;
}

/**
 * Which rows of a long list are in view. Where the rows are taller than an element may be, the scroll bar stands for
 * all of them in proportion, and the wheel and the keys still move row by row.
 */
export function useViewport(rowCount: number, rowHeight: number, headerHeight = 0): Viewport {
  const scroller = useRef<HTMLDivElement>(null);
  const [view, setView] = useState({ width: 0, height: 0, left: 0, scrollTop: 0, offset: 0 });
  const offset = useRef(0);

  const fullHeight = rowCount * rowHeight;
  const bodyHeight = Math.min(fullHeight, TALLEST);
  const room = Math.max(0, view.height - headerHeight);
  const lastOffset = Math.max(0, fullHeight - room);
  const scale = fullHeight > bodyHeight ? lastOffset / (bodyHeight - room) : 1;

  const measure = useCallback(() => {
    if (!scroller.current) return;
    const { clientWidth: width, clientHeight: height, scrollLeft: left, scrollTop } = scroller.current;
    const hasMoved = Math.abs(scrollTop - offset.current / scale) > 1;
    if (scale === 1) offset.current = scrollTop;
    else if (hasMoved) offset.current = (scrollTop + 1) * scale >= lastOffset ? lastOffset : scrollTop * scale;
    setView({ width, height, left, scrollTop, offset: offset.current });
  }, [scale, lastOffset]);

  const moveTo = useCallback(
    (wanted: number) => {
      offset.current = Math.min(Math.max(wanted, 0), lastOffset);
      if (scroller.current) scroller.current.scrollTop = offset.current / scale;
      measure();
    },
    [scale, lastOffset, measure],
  );

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const turn = (event: WheelEvent): void => {
      if (event.ctrlKey || event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
      event.preventDefault();
      moveTo(offset.current + event.deltaY * (event.deltaMode ? rowHeight : 1));
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', measure);
    if (scale > 1) element.addEventListener('wheel', turn, { passive: false });
    measure();
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', measure);
      element.removeEventListener('wheel', turn);
    };
  }, [measure, moveTo, scale, rowHeight]);

  const top = Math.min(view.offset, lastOffset);
  return {
    scroller,
    width: view.width,
    left: view.left,
    bodyHeight,
    from: Math.max(0, Math.floor(top / rowHeight) - OVERSCAN),
    to: Math.min(rowCount, Math.ceil((top + room) / rowHeight) + OVERSCAN),
    rowsInView: Math.max(1, Math.floor(room / rowHeight)),
    topOf: (row) => row * rowHeight + (scale === 1 ? 0 : view.scrollTop - top),
    show(row, align = 'nearest') {
      const start = row * rowHeight;
      const height = (scroller.current?.clientHeight ?? 0) - headerHeight;
      const nearest = Math.min(start, Math.max(offset.current, start + rowHeight - height));
      moveTo(align === 'middle' && nearest !== offset.current ? start - (height - rowHeight) / 2 : nearest);
    },
  };
}
