import { useEffect, useEffectEvent, useRef } from 'react';
import { usePages, type Pages, type RowSource } from './use-pages.ts';
import { useViewport, type Viewport } from './use-viewport.ts';

export interface PagedProps<Row> extends RowSource<Row> {
  label: string;
  /** Scrolls to a row each time that this is a new object. */
  reveal?: { row: number };
  /** Identifies what is shown. An edit keeps the scroll position, and a new subject resets it. */
  subject?: string;
}

interface Sizes {
  rowHeight: number;
  headerHeight?: number;
  pageSize?: number;
}

/**
 * The rows in view, with the props to draw them by. Until new rows come, these are the props of the old rows, so that
 * nothing flickers and no value appears under the wrong heading.
 */
export function usePagedView<Row, Props extends PagedProps<Row>>(
  props: Props,
  { rowHeight, headerHeight, pageSize }: Sizes,
): { shown: Props; viewport: Viewport; pages: Pages<Row>; indexes: number[] } {
  const settled = useRef(props);
  const viewport = useViewport(props.rowCount, rowHeight, headerHeight);
  const pages = usePages(props, viewport.from, viewport.to, pageSize);
  if (pages.dataKey === props.dataKey) settled.current = props;

  const toTop = useEffectEvent(() => viewport.show(0));
  useEffect(() => void toTop(), [props.subject]);

  const reveal = useEffectEvent((row: number) => viewport.show(row, 'middle'));
  const isMeasured = viewport.width > 0;
  useEffect(() => {
    if (props.reveal && isMeasured) reveal(props.reveal.row);
  }, [props.reveal, isMeasured]);

  const indexes = Array.from({ length: Math.max(0, viewport.to - viewport.from) }, (_, i) => viewport.from + i);
  return { shown: settled.current, viewport, pages, indexes };
}
