import { problemsOf, stringifyJson, type Progress } from '../../workers/core/descriptions.ts';
import { filesOf, type SourceInfo } from '../graph/index.ts';
import { dataFiles, heldFiles } from '../project/data-files.ts';
import { engine, WorkerLost } from './client.ts';
import { inStudioWords } from './reading-words.ts';
import { useRun, type SourceState } from './run-state.ts';

/** Changes whenever the source has to be read again. */
export function readingKey(source: SourceInfo): string {
  const ids = filesOf(source).map(({ id }) => dataFiles.has(id) && id);
  return stringifyJson([source.nodeId, source.name, ids, source.options]);
}

/** Keeps the worker's inputs in sync with the source nodes. Each worker needs its own loader. */
export class SourceLoader {
  /** The names of the inputs that the worker was given, by reading key. */
  private readonly given = new Map<string, string>();

  /** The sources that are yet to be read. */
  unread(sources: SourceInfo[]): SourceInfo[] {
    return sources.filter((source) => !this.given.has(readingKey(source)));
  }

  /** The worker takes calls in order, so there is no need to wait, and a run can start before the page redraws. */
  dropOthers(sources: SourceInfo[]): void {
    for (const [key, name] of this.given) {
      if (sources.some((source) => readingKey(source) === key)) continue;
      this.given.delete(key);
      engine()
        .sources.remove(name)
        .catch(() => {});
    }
    const ids = new Set(sources.map(({ nodeId }) => nodeId));
    const states = Object.entries(useRun.getState().sources);
    if (states.some(([id]) => !ids.has(id)))
      useRun.setState({ sources: Object.fromEntries(states.filter(([id]) => ids.has(id))) });
  }

  async load(source: SourceInfo, onProgress: (progress: Progress) => void): Promise<void> {
    const key = readingKey(source);
    setSource(source, await read(source, onProgress));
    this.given.set(key, source.name);
  }
}

function setSource({ nodeId }: SourceInfo, state: SourceState): void {
  useRun.setState(({ sources }) => ({ sources: { ...sources, [nodeId]: state } }));
}

async function read(source: SourceInfo, onProgress: (progress: Progress) => void): Promise<SourceState> {
  const files = heldFiles(filesOf(source));
  if (!files) return { status: 'missing', problems: [] };
  setSource(source, { status: 'loading', summary: useRun.getState().sources[source.nodeId]?.summary, problems: [] });
  try {
    const summary = await engine().sources.load(source.name, files, { options: source.options }, onProgress);
    return { status: 'ready', summary, problems: summary.warnings.map(inStudioWords) };
  } catch (error) {
    if (error instanceof WorkerLost) throw error;
    return { status: 'failed', problems: problemsOf(error).map(inStudioWords) };
  }
}
