import { Copy, Download, Ellipsis, Pencil, Trash2, Workflow } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { deleteWithUndo, download, duplicate } from '../project/commands.ts';
import { renameSavedProject, useProjects } from '../project/library.ts';
import type { StoredProject } from '../project/stored-project.ts';
import { hashOf } from '../routes.ts';
import { IconButton } from '../ui/Button.tsx';
import { Menu, MenuItem, MenuSeparator } from '../ui/Menu.tsx';
import { toastFailure } from '../ui/Toast.tsx';
import { RenameDialog } from './RenameDialog.tsx';
import styles from './StartPage.module.css';

function when(time: number): string {
  const date = new Date(time);
  if (date.toDateString() === new Date().toDateString())
    return `Today, ${date.toLocaleTimeString([], { timeStyle: 'short' })}`;
  return date.toLocaleDateString([], { dateStyle: 'medium' });
}

function ProjectRow({ project }: { project: StoredProject }): ReactNode {
  const [isRenaming, setIsRenaming] = useState(false);
  const { id } = project;
  // A damaged entry must still be there to download or delete.
  const name = String(project.name);
  const fileNames = Array.isArray(project.fileNames) ? project.fileNames.join(', ') : '';
  return (
    <li>
      <Workflow size={16} aria-hidden />
      <a href={hashOf({ page: 'project', id })}>{name}</a>
      <span className={styles.files}>{fileNames || 'No data yet'}</span>
      <span>{when(project.changedAt)}</span>
      <Menu placement="bottom end" trigger={<IconButton icon={Ellipsis} label={`Actions for ${name}`} />}>
        <MenuItem icon={Pencil} onAction={() => setIsRenaming(true)}>
          Rename
        </MenuItem>
        <MenuItem icon={Copy} onAction={() => duplicate(id)}>
          Duplicate
        </MenuItem>
        <MenuItem icon={Download} onAction={() => download(id)}>
          Download project
        </MenuItem>
        <MenuSeparator />
        <MenuItem icon={Trash2} isDanger onAction={() => deleteWithUndo(id, name)}>
          Delete
        </MenuItem>
      </Menu>
      {isRenaming && (
        <RenameDialog
          name={name}
          onRename={(newName) => renameSavedProject(id, newName).catch(toastFailure('The project was not renamed.'))}
          onClose={() => setIsRenaming(false)}
        />
      )}
    </li>
  );
}

export function ProjectList(): ReactNode {
  const projects = useProjects();
  if (!projects) return null;
  if (!projects.length)
    return (
      <p className={styles.none}>None yet. Drop a file or open an example: every change is saved here by itself.</p>
    );
  return (
    <ul className={styles.projects}>
      {projects.map((project) => (
        <ProjectRow key={project.id} project={project} />
      ))}
    </ul>
  );
}
