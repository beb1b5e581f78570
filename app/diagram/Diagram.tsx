import { Download, Maximize2, Minus, Plus } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import type { Overview } from '../../workers/core/descriptions.ts';
import { Button, Checkbox, classes, Dialog, download, IconButton, safeFileName, TextField } from '../ui/index.ts';
import { svgFile } from '../ui/svg-file.ts';
import styles from './diagram.module.css';
import { layOutDiagram, MOST_COLUMNS, type TableBox } from './layout.ts';
import { Picture } from './Picture.tsx';

export interface DiagramProps {
  overview: Overview;
  /** The name of the downloaded file, without its extension. */
  name: string;
  /** A table was pressed. */
  onOpen?: (table: string) => void;
  /** With this, pressing a table edits its name instead. */
  onRename?: (table: string, name: string) => void;
  className?: string;
}

/** Smaller than this cannot be read, so the diagram scrolls instead. */
const LEAST_FIT = 0.62;
const ZOOM_STEP = 1.25;
const WIDE = 760;

/** An entity-relationship diagram with keys, cardinalities and row counts. It fills a flex column. */
export function Diagram(props: DiagramProps): ReactNode {
  const [isLarge, setLarge] = useState(false);
  const { onOpen } = props;
  const open = (table: string): void => {
    setLarge(false);
    onOpen?.(table);
  };
  return (
    <>
      <DiagramView {...props} onEnlarge={() => setLarge(true)} />
      {isLarge && (
        <Dialog title="Diagram" width={1600} onClose={() => setLarge(false)}>
          <DiagramView {...props} onOpen={onOpen && open} className={styles.large} />
        </Dialog>
      )}
    </>
  );
}

function DiagramView({
  overview,
  name,
  onOpen,
  onRename,
  onEnlarge,
  className,
}: DiagramProps & { onEnlarge?: () => void }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const [zoom, setZoom] = useState<number>();
  const [room, setRoom] = useState({ width: 0, height: 0 });
  const [renamed, setRenamed] = useState<TableBox>();
  const scroller = useRef<HTMLDivElement>(null);
  const picture = useRef<SVGSVGElement>(null);
  const isWide = room.width > WIDE;
  const drawing = useMemo(() => layOutDiagram(overview, showsAll, isWide), [overview, showsAll, isWide]);
  const fit = Math.min((room.width - 1) / drawing.width, isWide ? (room.height - 1) / drawing.height : 1);
  const scale = zoom ?? Math.min(1, Math.max(LEAST_FIT, fit));

  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setRoom(contentRect));
    observer.observe(scroller.current as Element);
    return () => observer.disconnect();
  }, []);

  const save = (): void =>
    download(`${safeFileName(name)}.svg`, svgFile(picture.current as SVGSVGElement), 'image/svg+xml');
  return (
    <div className={classes(styles.diagram, className)}>
      <div className={styles.tools}>
        <IconButton
          size="small"
          icon={Minus}
          label="Smaller"
          onPress={() => setZoom(Math.max(0.2, scale / ZOOM_STEP))}
        />
        <IconButton size="small" icon={Plus} label="Larger" onPress={() => setZoom(Math.min(2, scale * ZOOM_STEP))} />
        {onEnlarge && <IconButton size="small" icon={Maximize2} label="Fill the window" onPress={onEnlarge} />}
        {overview.tables.some(({ columns }) => columns.length > MOST_COLUMNS) && (
          <Checkbox isSelected={showsAll} onChange={setShowsAll}>
            All columns
          </Checkbox>
        )}
        <Button size="small" icon={Download} className={styles.save} onPress={save}>
          Download SVG
        </Button>
      </div>
      <div ref={scroller} className={styles.scroller} tabIndex={onOpen || onRename ? undefined : 0}>
        <div className={styles.sheet}>
          <Picture
            ref={picture}
            drawing={drawing}
            scale={scale}
            verb={onRename ? 'Rename' : 'Open'}
            onPress={onRename ? setRenamed : onOpen && ((box) => onOpen(box.table.name))}
          />
          {renamed && (
            <div
              className={styles.rename}
              style={{ left: renamed.x * scale, top: renamed.y * scale, width: Math.max(120, renamed.width * scale) }}
              onBlur={() => setRenamed(undefined)}
              onKeyUp={({ key }) => key === 'Escape' && setRenamed(undefined)}
            >
              <TextField
                label={`Name of ${renamed.table.name}`}
                hideLabel
                autoFocus
                size="small"
                value={renamed.table.name}
                onCommit={(text) => {
                  if (text.trim()) onRename?.(renamed.table.name, text.trim());
                  setRenamed(undefined);
                }}
              />
            </div>
          )}
        </div>
      </div>
    </div>
  );
}
