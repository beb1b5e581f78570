const MEDIA_TYPE = 'application/x-espalier-step';

type StepDragEvent = { dataTransfer: DataTransfer };

export function writeDraggedStep({ dataTransfer }: StepDragEvent, op: string): void {
  dataTransfer.setData(MEDIA_TYPE, op);
  dataTransfer.effectAllowed = 'copy';
}

export function isStepDrag({ dataTransfer }: StepDragEvent): boolean {
  return dataTransfer.types.includes(MEDIA_TYPE);
}

export function readDraggedStep({ dataTransfer }: StepDragEvent): string | undefined {
  return dataTransfer.getData(MEDIA_TYPE) || undefined;
}
