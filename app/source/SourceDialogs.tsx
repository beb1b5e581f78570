import { lazy, useEffect, type ReactNode } from 'react';
import { LazyDialog } from '../ui/index.ts';
import { closeSourceDialog, useSourceDialog, useSourceNode } from './source-state.ts';

const DIALOGS = {
  reading: lazy(async () => ({ default: (await import('./ReadingDialog.tsx')).ReadingDialog })),
  files: lazy(async () => ({ default: (await import('./FilesDialog.tsx')).FilesDialog })),
  matching: lazy(async () => ({ default: (await import('./MatchingDialog.tsx')).MatchingDialog })),
};

/** Rendered outside the canvas, so that keys and clicks in a dialog do not reach a node. */
export function SourceDialogs(): ReactNode {
  const { shown } = useSourceDialog();
  const node = useSourceNode(shown?.nodeId ?? '');
  useEffect(() => closeSourceDialog, []);
  if (!shown || !node) return null;
  const Shown = DIALOGS[shown.dialog];
  return (
    <LazyDialog name="The file’s details" onClose={closeSourceDialog}>
      <Shown node={node} />
    </LazyDialog>
  );
}
