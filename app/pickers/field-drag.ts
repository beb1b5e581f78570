import type { FieldType } from '../../workers/web/protocol.ts';

/** A field that is being dragged from the data panel to a node. */
export interface DraggedField {
  input: string;
  /** Names from the top of the input's records; for a database, the table first. */
  path: string[];
  type: FieldType;
}

const MEDIA_TYPE = 'application/x-espalier-field';

type FieldDragEvent = { dataTransfer: DataTransfer | null };

export function writeDraggedField({ dataTransfer }: FieldDragEvent, field: DraggedField): void {
  dataTransfer?.setData(MEDIA_TYPE, JSON.stringify(field));
}

/** For `dragover`, where the field itself cannot be read yet. */
export function isFieldDrag({ dataTransfer }: FieldDragEvent): boolean {
  return dataTransfer?.types.includes(MEDIA_TYPE) ?? false;
}

export function readDraggedField({ dataTransfer }: FieldDragEvent): DraggedField | undefined {
  const text = dataTransfer?.getData(MEDIA_TYPE);
  return text ? (JSON.parse(text) as DraggedField) : undefined;
}
