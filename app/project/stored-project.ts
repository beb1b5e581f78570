export const PROJECT_VERSION = 1;

/** A project as it is stored. Later releases must read this shape: add optional keys, or raise the version. */
export interface StoredProject {
  id: string;
  version: number;
  name: string;
  /** JSON text, since cloning would reorder the names in it. */
  graph: string;
  /** For the list of projects. */
  fileNames: string[];
  changedAt: number;
  /** Whoever saved it last: a tab, for as long as it has the project open. */
  writer: string;
  /** Rises with each change. */
  revision: number;
  deletedAt?: number;
}

/** By file id. */
export type DataFiles = ReadonlyMap<string, Blob>;

export interface ProjectWithData {
  project: StoredProject;
  files: DataFiles;
}

export type Stamp = Pick<StoredProject, 'writer' | 'revision'>;

/** A change that is waiting to be written to the database. */
export interface ProjectChange {
  project: StoredProject;
  /** What the writer started from; absent for a new project. */
  base?: Stamp;
}

export function isSameStamp(a: Stamp, b: Stamp | undefined): boolean {
  return a.writer === b?.writer && a.revision === b.revision;
}

/** Reads only the text, so it also serves for a project that cannot be opened. */
export function namesFile({ graph }: Pick<StoredProject, 'graph'>, fileId: string): boolean {
  return String(graph).includes(JSON.stringify(fileId));
}

export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join('');
}

export type ProjectContent = Pick<StoredProject, 'name' | 'graph' | 'fileNames'>;

export function newProject({ name, graph, fileNames }: ProjectContent): StoredProject {
  const stamp = { writer: randomId(), revision: 0 };
  return { id: randomId(), version: PROJECT_VERSION, name, graph, fileNames, changedAt: Date.now(), ...stamp };
}
