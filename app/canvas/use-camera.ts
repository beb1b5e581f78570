import { useReactFlow, useViewportStore } from '@xyflow/react';
import { useEffect, useEffectEvent, useLayoutEffect, useRef } from 'react';
import { enclosingSteps, findNode, inputOf, patchNode } from '../graph/index.ts';
import { editGraph, useProject } from '../project/store.ts';
import { elementOfNode } from './hit-test.ts';
import { boundsOf, type Box } from './layout.ts';
import { useCanvas } from './state.ts';
import { viewportToFit, viewportToShow } from './viewport.ts';

export const MIN_ZOOM = 0.15;
/** Below this, text is hard to read, so the view stops shrinking by itself. */
const READABLE_ZOOM = 0.62;

export interface Camera {
  fit(): void;
  zoomBy(factor: number): void;
  show(id: string): void;
  /** Shows a node at its full size. */
  closeIn(id: string): void;
  /** Stops fitting automatically, because the user has moved the view. */
  release(): void;
}

function openAround(id: string): void {
  editGraph(
    (graph) => {
      const node = findNode(graph, id);
      const closed = enclosingSteps(graph, node && inputOf(node)).filter(({ collapsed }) => collapsed);
      return closed.reduce((changed, outer) => patchNode(changed, outer.id, { collapsed: undefined }), graph);
    },
    { history: false },
  );
}

/** Keeps the whole graph in view until the user moves the view, and always shows what is new or asked for. */
export function useCamera(boxes: ReadonlyMap<string, Box>, isSettled: boolean): Camera {
  const { getViewport, setViewport, setCenter, zoomTo, viewportInitialized } = useReactFlow();
  const width = useViewportStore((state) => state.width);
  const height = useViewportStore((state) => state.height);
  const reveal = useProject((state) => state.reveal);
  const focus = useCanvas((state) => state.focus);
  const isFollowing = useRef(true);
  const seen = useRef<ReadonlyMap<string, Box>>(undefined);
  const size = { width, height };
  const isReady = isSettled && viewportInitialized && width > 0 && boxes.size > 0;

  const showAll = (shown: Box[]): void =>
    void (shown.length && setViewport(viewportToShow(boundsOf(shown), getViewport(), size)));
  const show = (id: string): void => showAll([boxes.get(id) ?? []].flat());

  const closeIn = (id: string): void => {
    const box = boxes.get(id);
    isFollowing.current = false;
    if (box) void setCenter(box.x + box.width / 2, box.y + Math.min(box.height, height / 2) / 2, { zoom: 1 });
  };

  const follow = useEffectEvent(() => {
    const before = seen.current;
    seen.current = boxes;
    const bounds = boundsOf([...boxes.values()]);
    const now = getViewport();
    const fitted = viewportToFit(bounds, size, READABLE_ZOOM);
    const isCut = viewportToShow(bounds, now, size) !== now || viewportToFit(bounds, size, 0).zoom < now.zoom;
    const hasShrunk = before && boxes.size < before.size;
    const refits =
      !before ||
      (isFollowing.current && (hasShrunk || (isCut && fitted.zoom !== now.zoom) || fitted.zoom > now.zoom + 0.1));
    const added = before ? [...boxes].flatMap(([id, box]) => (before.has(id) ? [] : [box])) : [];
    const next = refits ? fitted : now;
    void setViewport(added.length ? viewportToShow(boundsOf(added), next, size) : next);
  });
  useLayoutEffect(() => {
    if (isReady) follow();
  }, [boxes, isReady, width, height]);

  useEffect(() => {
    if (!reveal) return;
    openAround(reveal.id);
    useCanvas.setState({ focus: reveal });
  }, [reveal]);

  const takeFocus = useEffectEvent((id: string) => {
    if (getViewport().zoom < READABLE_ZOOM) closeIn(id);
    else show(id);
    // A menu that is closing hands the focus back to its button a frame later.
    requestAnimationFrame(() => requestAnimationFrame(() => elementOfNode(id)?.focus({ preventScroll: true })));
    useCanvas.setState({ focus: undefined });
  });
  useEffect(() => {
    if (focus && isReady && boxes.has(focus.id)) takeFocus(focus.id);
  }, [focus, isReady, boxes]);

  return {
    fit() {
      const fitted = boxes.size > 0 && viewportToFit(boundsOf([...boxes.values()]), size, MIN_ZOOM);
      isFollowing.current = !fitted || fitted.zoom >= READABLE_ZOOM;
      if (fitted) void setViewport(fitted);
    },
    zoomBy(factor) {
      isFollowing.current = false;
      void zoomTo(getViewport().zoom * factor);
    },
    show,
    closeIn,
    release: () => void (isFollowing.current = false),
  };
}
