import { useEffect, useEffectEvent, useState } from 'react';
import { toastFailure } from './Toast.tsx';

const hasFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes('Files') ?? false;

/** The items can be read only while the event lasts. */
async function droppedFiles(transfer: DataTransfer | null): Promise<File[]> {
  const found = [...(transfer?.items ?? [])].map((item) => {
    const entry = item.webkitGetAsEntry();
    if (!entry?.isDirectory) return item.getAsFile() ?? [];
    return import('./dropped-folder.ts').then(({ filesIn }) => filesIn(entry as FileSystemDirectoryEntry));
  });
  return (await Promise.all(found)).flat();
}

/** Handles files dropped anywhere on the page that nothing else handles. Returns whether files hover over it. */
export function useFileDrop(onDrop: (files: File[], at: { x: number; y: number }) => void): boolean {
  const [depth, setDepth] = useState(0);
  const take = useEffectEvent(onDrop);
  useEffect(() => {
    const listening = new AbortController();
    const on = (
      type: `drag${'enter' | 'leave' | 'over'}` | 'drop',
      capture: boolean,
      act: (event: DragEvent) => void,
    ): void => addEventListener(type, (event) => hasFiles(event) && act(event), { capture, signal: listening.signal });
    on('dragenter', true, () => setDepth((before) => before + 1));
    on('dragleave', true, () => setDepth((before) => Math.max(0, before - 1)));
    on('drop', true, () => setDepth(0));
    // Left to itself, the browser would leave the page to show the file.
    on('dragover', false, (event) => event.preventDefault());
    on('drop', false, (event) => {
      if (event.defaultPrevented) return;
      event.preventDefault();
      const at = { x: event.clientX, y: event.clientY };
      droppedFiles(event.dataTransfer).then((files) => take(files, at), toastFailure('Nothing was opened.'));
    });
    return () => listening.abort();
  }, []);
  return depth > 0;
}
