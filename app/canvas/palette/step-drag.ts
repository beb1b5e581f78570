const MEDIA_TYPE = 'application/x-espalier-step';

type Drag = { dataTransfer: DataTransfer };

export function writeDraggedStep({ dataTransfer }: Drag, op: string): void {
  dataTransfer.setData(MEDIA_TYPE, op);
  dataTransfer.effectAllowed = 'copy';
}

export function isStepDrag({ dataTransfer }: Drag): boolean {
  return dataTransfer.types.includes(MEDIA_TYPE);
}

export function readDraggedStep({ dataTransfer }: Drag): string | undefined {
  return dataTransfer.getData(MEDIA_TYPE) || undefined;
}
