import {
  Check,
  Copy,
  Download,
  Ellipsis,
  FileInput,
  Keyboard,
  Redo2,
  Trash2,
  TriangleAlert,
  Undo2,
} from 'lucide-react';
import { lazy, useEffect, useState, type ReactNode } from 'react';
import { chooseSpec } from '../intake/take-files.ts';
import { AddParameter } from '../parameters/ParameterForm.tsx';
import { deleteWithUndo, download, duplicate } from '../project/commands.ts';
import { useSaving } from '../project/saving.ts';
import { redo, renameProject, undo, useCanRedo, useCanUndo, useProject } from '../project/store.ts';
import { navigate, hashOf } from '../routes.ts';
import { Brand } from '../ui/Brand.tsx';
import { Button, classes, IconButton, Menu, MenuItem, MenuSeparator, TextField, LazyDialog } from '../ui/index.ts';
import styles from './bars.module.css';
import { DownloadResult } from './DownloadResult.tsx';
import { useStudioKeys } from './shortcuts.ts';
import { ShortcutsSheet } from './ShortcutsSheet.tsx';

const ExportDialog = lazy(() => import('../export/ExportDialog.tsx'));

function ProjectName(): ReactNode {
  const name = useProject((project) => project.name);
  useEffect(() => {
    document.title = `${name} · Espalier`;
  }, [name]);
  return (
    <TextField
      label="Project name"
      hideLabel
      isQuiet
      value={name}
      onCommit={(text) => text.trim() && renameProject(text.trim())}
      className={styles.name}
    />
  );
}

function SaveState({ projectId }: { projectId: string }): ReactNode {
  const state = useSaving(({ unsaved, trouble }) =>
    !unsaved.has(projectId) ? 'saved' : trouble ? 'failed' : 'saving',
  );
  const Icon = state === 'failed' ? TriangleAlert : Check;
  return (
    <span className={classes(styles.saveState, state === 'failed' && styles.doubtful)} data-state={state}>
      <Icon size={14} aria-hidden />
      {{ saved: 'Saved on this device', saving: 'Saving…', failed: 'Not saved' }[state]}
    </span>
  );
}

function ProjectMenu({ projectId }: { projectId: string }): ReactNode {
  const openCopy = async (): Promise<void> => {
    const id = await duplicate(projectId);
    if (id !== undefined) navigate({ page: 'project', id });
  };
  const remove = (): void => {
    navigate({ page: 'start' }, { replace: true });
    void deleteWithUndo(projectId, useProject.getState().name);
  };
  return (
    <Menu placement="bottom end" trigger={<IconButton icon={Ellipsis} label="Project actions" />}>
      <MenuItem icon={Download} description="The steps and the data, as one file" onAction={() => download(projectId)}>
        Download project
      </MenuItem>
      <MenuItem icon={FileInput} description="Use exported steps in place of these" onAction={chooseSpec}>
        Import a spec
      </MenuItem>
      <MenuItem icon={Copy} onAction={openCopy}>
        Duplicate
      </MenuItem>
      <MenuSeparator />
      <MenuItem icon={Trash2} isDanger onAction={remove}>
        Delete
      </MenuItem>
    </Menu>
  );
}

export function TopBar({ projectId }: { projectId: string }): ReactNode {
  const [dialog, setDialog] = useState<'export' | 'shortcuts'>();
  const close = (): void => setDialog(undefined);
  useStudioKeys(() => setDialog('shortcuts'));
  return (
    <header className={styles.topBar}>
      <a href={hashOf({ page: 'start' })} className={styles.home}>
        <Brand /> Projects
      </a>
      <span aria-hidden className={styles.slash}>
        /
      </span>
      <ProjectName />
      <SaveState projectId={projectId} />
      <div className={styles.atEnd}>
        <IconButton icon={Undo2} label="Undo" isDisabled={!useCanUndo()} onPress={undo} />
        <IconButton icon={Redo2} label="Redo" isDisabled={!useCanRedo()} onPress={redo} />
        <IconButton icon={Keyboard} label="Keyboard shortcuts" onPress={() => setDialog('shortcuts')} />
        <ProjectMenu projectId={projectId} />
      </div>
      <AddParameter />
      <DownloadResult />
      <Button variant="primary" onPress={() => setDialog('export')}>
        Export for production
      </Button>
      {dialog === 'shortcuts' && <ShortcutsSheet onClose={close} />}
      {dialog === 'export' && (
        <LazyDialog name="The export" onClose={close}>
          <ExportDialog onClose={close} />
        </LazyDialog>
      )}
    </header>
  );
}
