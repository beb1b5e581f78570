import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { problemsOf } from '../../workers/core/descriptions.ts';

export interface RowSource<Row> {
  rowCount: number;
  /** Identifies the rows: when it changes, they are fetched again. */
  dataKey: string;
  fetchRows: (from: number, to: number) => Promise<Row[]>;
}

interface LoadedPages<Row> {
  dataKey?: string;
  pageSize: number;
  pages: Map<number, Row[]>;
  error?: string;
}

export interface Pages<Row> {
  /** The rows that `rowAt` gives: the old ones, until the first of the new have come. */
  dataKey?: string;
  error?: string;
  rowAt(index: number): Row | undefined;
}

const PAGES_KEPT = 40;

/** Fetches the rows in view. One request is under way at a time, so dragging the scroll bar queues nothing up. */
export function usePages<Row>(source: RowSource<Row>, from: number, to: number, pageSize = 100): Pages<Row> {
  const [loaded, setLoaded] = useState<LoadedPages<Row>>({ pageSize, pages: new Map() });
  const isBusy = useRef(false);
  const { dataKey, rowCount } = source;
  const isCurrent = loaded.dataKey === dataKey && loaded.pageSize === pageSize;

  const span = Math.max(to - from, 1);
  const first = Math.floor(Math.max(0, Math.min(from, rowCount - span)) / pageSize);
  const last = Math.floor(Math.max(0, Math.min(from + span, rowCount) - 1) / pageSize);
  const missing = Array.from({ length: last - first + 1 }, (_, i) => first + i).filter(
    (page) => !isCurrent || !loaded.pages.has(page),
  );

  const load = useEffectEvent(async (start: number, end: number) => {
    const pages = new Map(isCurrent ? [...loaded.pages].slice(-PAGES_KEPT) : []);
    let error: string | undefined;
    let rows: Row[] = [];
    isBusy.current = true;
    try {
      if (rowCount) rows = await source.fetchRows(start * pageSize, Math.min((end + 1) * pageSize, rowCount));
    } catch (thrown) {
      error = problemsOf(thrown)[0].message;
    }
    isBusy.current = false;
    for (let page = start; page <= end; page++)
      pages.set(page, rows.slice((page - start) * pageSize).slice(0, pageSize));
    setLoaded({ dataKey, pageSize, pages, error });
  });

  const [start, end] = [missing.at(0), missing.at(-1)];
  useEffect(() => {
    if (start !== undefined && end !== undefined && !isBusy.current) void load(start, end);
  }, [dataKey, start, end, loaded]);

  return {
    dataKey: loaded.dataKey,
    error: isCurrent ? loaded.error : undefined,
    rowAt: (index) => loaded.pages.get(Math.floor(index / loaded.pageSize))?.[index % loaded.pageSize],
  };
}
