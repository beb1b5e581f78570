import { specToGraph, withMoreFiles } from '../graph/index.ts';
import { dataFiles, holdFiles } from '../project/data-files.ts';
import { offerFor } from '../project/offering.ts';
import { useSession } from '../project/session.ts';
import { editGraph, currentGraph, revealNode } from '../project/store.ts';
import { navigate } from '../routes.ts';
import { chooseFiles, toast } from '../ui/index.ts';
import { dataAdder, importProjects, sortFiles } from './intake.ts';
import { filesToJoin, groupFiles } from './like-files.ts';

/** What the user has said that the files are. */
type Expected = 'spec' | 'new input';

async function take(files: readonly File[], expects?: Expected): Promise<void> {
  const { id: projectId } = useSession.getState();
  const intake = await sortFiles(files);
  const { spec, data } = intake;
  if (expects === 'spec' && data.length)
    throw new Error(`${data[0].name} is not a spec. A spec is the JSON file that “Export for production” gives.`);
  const joining = await filesToJoin(spec || expects ? [] : data, currentGraph());
  if (!joining) return;
  const joined = [...joining.values()].flat();
  const rest = data.filter((file) => !joined.includes(file));
  const groups = await groupFiles(rest, spec ? specToGraph(spec.spec, currentGraph()) : currentGraph());
  if (!groups) return;
  const addData = await dataAdder(groups, dataFiles);
  const more = await Promise.all([...joining].map(async ([id, like]) => [id, await holdFiles(like)] as const));
  if (useSession.getState().id !== projectId) return;
  const before = currentGraph();
  const { graph, added } = addData(spec ? specToGraph(spec.spec, before) : before);
  editGraph(() => more.reduce((grown, [id, held]) => withMoreFiles(grown, id, held), graph));
  if (spec) toast(`The canvas now has the steps of ${spec.fileName}. Undo brings the earlier ones back.`);
  if (added.length) revealNode(added[0]);
  if (added.length && !before.nodes.length) offerFor(added[0]);
  const imported = importProjects(intake);
  if (imported !== undefined) navigate({ page: 'project', id: imported });
}

/** Data is added to the open project, a spec replaces its steps, and a project file opens as a new project. */
export function takeFiles(files: readonly File[], expects?: Expected): void {
  take(files, expects).catch((error: Error) => toast(error.message, { tone: 'error' }));
}

export async function chooseData(): Promise<void> {
  takeFiles(await chooseFiles({ multiple: true }));
}

export async function chooseSpec(): Promise<void> {
  takeFiles(await chooseFiles({ accept: '.json' }), 'spec');
}
