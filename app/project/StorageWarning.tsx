import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';
import { download } from './commands.ts';
import { useSaving, type StorageTrouble } from './saving.ts';

const CAUSES: Record<StorageTrouble, string> = {
  full: 'This browser’s storage is full. Deleting other projects makes room.',
  unavailable: 'This browser’s storage is not available.',
};

/** One persistent warning for each project that could not be saved. */
export function StorageWarning({ className }: { className?: string }): ReactNode {
  const { trouble, unsaved } = useSaving();
  if (!trouble) return null;
  return [...unsaved.values()].map(({ project: { id, name } }) => (
    <Notice
      key={id}
      tone="warning"
      title={`“${name}” is not saved.`}
      className={className}
      action={
        <Button size="small" icon={Download} onPress={() => download(id)}>
          Download project
        </Button>
      }
    >
      {CAUSES[trouble]} You can keep working, but download the project before you close this tab.
    </Notice>
  ));
}
