import { GripVertical } from 'lucide-react';
import { useState, type DragEvent, type ReactNode } from 'react';
import type { Wells } from '../../../graph/pivot-codec.ts';
import { isFieldDrag, readDraggedField, type DraggedField } from '../../../pickers/field-drag.ts';
import { classes } from '../../../ui/index.ts';
import type { Entry, Place, WellName } from './edits.ts';
import { AddEntry, EntryControls, WELL_TITLES } from './entries.tsx';
import { EntryMenu } from './EntryMenu.tsx';
import { SHARES } from './measures.ts';
import styles from './pivot.module.css';
import type { Edit } from './use-wells-edit.tsx';

export interface WellProps {
  nodeId: string;
  wells: Wells;
  edit: Edit;
  onDropField(field: DraggedField, to: Place): void;
  onMove(from: Place, to: Place): void;
  onRemove(place: Place): void;
}

/** Where among the entries the pointer is. */
function indexAt({ currentTarget, clientY }: DragEvent): number {
  const boxes = [...currentTarget.querySelectorAll('li')].map((entry) => entry.getBoundingClientRect());
  return boxes.filter(({ top, height }) => top + height / 2 < clientY).length;
}

export function Well({ well, action, ...props }: WellProps & { well: WellName; action?: ReactNode }): ReactNode {
  const { nodeId, wells, edit, onDropField, onMove, onRemove } = props;
  const [target, setTarget] = useState<number>();
  const entries: Entry[] = wells[well];
  // Only its type can be read while it is dragged, and an entry means nothing to another Pivot.
  const mediaType = `application/x-espalier-entry-${nodeId.toLowerCase()}`;
  const takes = (event: DragEvent): boolean => {
    if (!isFieldDrag(event) && !event.dataTransfer.types.includes(mediaType)) return false;
    event.preventDefault();
    event.stopPropagation();
    return true;
  };
  const aim = (event: DragEvent): void => void (takes(event) && setTarget(indexAt(event)));
  const drop = (event: DragEvent): void => {
    if (!takes(event)) return;
    setTarget(undefined);
    const [field, to] = [readDraggedField(event), { well, index: indexAt(event) }];
    if (field) onDropField(field, to);
    else onMove(JSON.parse(event.dataTransfer.getData(mediaType)) as Place, to);
  };
  const row = (entry: Entry, index: number): ReactNode => {
    const place = { well, index };
    const lift = ({ dataTransfer, currentTarget }: DragEvent): void => {
      dataTransfer.setData(mediaType, JSON.stringify(place));
      dataTransfer.setDragImage(currentTarget, 8, 12);
    };
    return (
      // In a draggable element, some browsers cannot select the text of a box, such as a value's name.
      <li
        key={index}
        draggable={well !== 'values'}
        className={classes(styles.entry, target === index && styles.before, 'nodrag')}
        onDragStart={lift}
      >
        <span draggable title="Drag to move" className={styles.grip}>
          <GripVertical size={13} aria-hidden />
        </span>
        <div className={styles.controls}>
          <EntryControls {...{ wells, place, entry, edit }} />
          {entry.share && <span className={styles.share}>as {SHARES[entry.share]}</span>}
        </div>
        <EntryMenu
          {...{ wells, place, entry, edit }}
          onMove={(to) => onMove(place, to)}
          onRemove={() => onRemove(place)}
        />
      </li>
    );
  };
  return (
    <div
      role="group"
      aria-label={WELL_TITLES[well]}
      data-place={well}
      className={styles.well}
      onDragEnter={aim}
      onDragOver={aim}
      onDragLeave={() => setTarget(undefined)}
      onDrop={drop}
    >
      <div className={styles.heading}>
        <span aria-hidden>{WELL_TITLES[well]}</span>
        {action}
      </div>
      <div className={classes(styles.box, target !== undefined && styles.target)}>
        {entries.length > 0 && <ul>{entries.map(row)}</ul>}
        {well === 'values' && !entries.length && <p className={styles.standIn}>Count of rows, until you add a value</p>}
        <AddEntry well={well} count={entries.length} edit={edit} />
      </div>
    </div>
  );
}
