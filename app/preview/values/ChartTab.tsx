import { ChartBar, Download } from 'lucide-react';
import { useEffect, useRef, useState, type MouseEvent, type ReactNode, type RefObject } from 'react';
import type { ChartSettings } from '../../../workers/core/descriptions.ts';
import { engine } from '../../engine/client.ts';
import { useEngineQuery } from '../../engine/query.ts';
import { useProject } from '../../project/store.ts';
import { Button, download, EmptyState, Notice, safeFileName, Select, toastFailure, Waiting } from '../../ui/index.ts';
import { openLineage } from '../lineage-state.ts';
import type { TabProps } from '../tab.ts';
import styles from './ChartTab.module.css';
import { useSettings } from './use-settings.ts';

const TYPES = { bars: 'Bars', stacked: 'Stacked bars', line: 'Line', none: 'No chart' } as const;
const DOWNLOAD_WIDTH = 760;
/** Dragging the panel's edge redraws the chart only at these steps. */
const WIDTH_STEP = 20;

function useWidth(element: RefObject<HTMLElement | null>): number | undefined {
  const [width, setWidth] = useState<number>();
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setWidth(Math.max(240, Math.floor(contentRect.width / WIDTH_STEP) * WIDTH_STEP)),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return width;
}

export function ChartTab({ summary: { handle }, nodeId }: TabProps): ReactNode {
  const { settings: saved, save } = useSettings(nodeId);
  const [unsaved, setUnsaved] = useState<ChartSettings>();
  const wish = save ? saved?.chart : unsaved;
  const settings = { ...saved, chart: wish };
  const frame = useRef<HTMLDivElement>(null);
  const width = useWidth(frame);
  const {
    data: chart,
    problems,
    isLoading,
  } = useEngineQuery(
    ({ values }) => (width === undefined ? undefined : values.chart(handle, settings, width)),
    [handle, JSON.stringify(settings), width],
  );

  const change = (patch: ChartSettings): void => {
    if (save) save({ chart: { ...wish, ...patch } });
    else setUnsaved({ ...wish, ...patch });
  };
  const saveImage = async (): Promise<void> => {
    const drawn = await engine().values.chart(handle, settings, DOWNLOAD_WIDTH);
    if (drawn) download(`${safeFileName(useProject.getState().name)}.svg`, drawn.svg, 'image/svg+xml');
  };
  const trace = ({ target }: MouseEvent): void => {
    const point = chart?.points[Number((target as Element).getAttribute('data-point') ?? NaN)];
    if (point?.path && !isLoading) openLineage({ handle, path: point.path, label: point.text });
  };

  const isHidden = wish?.type === 'none';
  const picture = (): ReactNode => {
    if (problems) return <Notice tone="error">{problems[0].message}</Notice>;
    if (!chart && (isLoading || width === undefined)) return <Waiting>Drawing the chart…</Waiting>;
    if (!chart || isHidden) {
      return (
        <EmptyState icon={ChartBar} title={chart ? 'The report has no chart' : 'There is nothing to chart'}>
          {chart
            ? 'Choose a type above to give it one.'
            : 'A chart compares the figures of some rows. Add a Group by with a count or a sum.'}
        </EmptyState>
      );
    }
    // The worker has built this picture as a document, so text from the data is text in it.
    return <div className={styles.picture} onClick={trace} dangerouslySetInnerHTML={{ __html: chart.svg }} />;
  };

  return (
    <>
      {chart && (
        <div className={styles.controls}>
          <Select
            label="Chart type"
            hideLabel
            size="small"
            options={[...chart.types, 'none' as const].map((id) => ({ id, label: TYPES[id] }))}
            value={isHidden ? 'none' : chart.type}
            onChange={(type) => change({ type })}
          />
          <span aria-hidden>of</span>
          <Select
            label="Measure"
            hideLabel
            size="small"
            options={chart.measures.map(({ key, title }) => ({ id: key, label: title }))}
            value={chart.measure}
            onChange={(measure) => change({ measure })}
          />
          <Button
            size="small"
            icon={Download}
            aria-label="Download the chart as SVG"
            isDisabled={isHidden}
            className={styles.download}
            onPress={() => saveImage().catch(toastFailure('The chart could not be saved.'))}
          >
            SVG
          </Button>
        </div>
      )}
      <div ref={frame} role="group" aria-label="Chart" tabIndex={0} className={styles.frame}>
        {picture()}
      </div>
    </>
  );
}
