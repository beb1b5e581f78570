import { counted, inNaturalOrder } from '../../workers/core/descriptions.ts';
import { engine } from '../engine/client.ts';
import { filesOf, sourcesOf, sourceTitle, type Graph } from '../graph/index.ts';
import { heldFiles, inputNameOf } from '../project/data-files.ts';
import { ask } from '../ui/Question.tsx';

const COMBINE = 'Combine them';
const ADD = 'Add to the data';

/** The files of each new input. Like files are combined if the user wants that. Undefined if they call it off. */
export async function groupFiles(data: readonly File[], graph: Graph): Promise<File[][] | undefined> {
  const inputs = new Set(sourcesOf(graph).flatMap(({ name, file }) => (file ? [] : name.toLowerCase())));
  const free = data.filter(({ name }) => !inputs.has(inputNameOf(name).toLowerCase()));
  let groups = data.map((file) => [file]);
  for (const places of free.length > 1 ? await engine().sources.likeFiles(free) : []) {
    const like = places.map((place) => free[place]);
    const names = inNaturalOrder(like, ({ name }) => name).map(({ name }) => name);
    const listed = names.length > 3 ? `${names[0]}, ${names[1]}, … ${names.at(-1)}` : names.join(', ');
    const answer = await ask({
      title: `Combine these ${counted(like.length, 'file')}?`,
      text: `${listed} look alike. Combined, they are one input with the rows of them all, and you can add more files later.`,
      answers: [COMBINE, 'Keep them apart'],
    });
    if (!answer) return undefined;
    if (answer === COMBINE)
      groups = groups.flatMap((group) => (group[0] === like[0] ? [like] : like.includes(group[0]) ? [] : [group]));
  }
  return groups;
}

/**
 * Offers each input of several files the new files that are like its own. Gives those that it is to take, by its node,
 * or undefined if the user calls it off.
 */
export async function filesToJoin(data: readonly File[], graph: Graph): Promise<Map<string, File[]> | undefined> {
  const joining = new Map<string, File[]>();
  let free = data;
  for (const source of sourcesOf(graph).filter(({ moreFiles }) => moreFiles)) {
    const own = heldFiles(filesOf(source));
    if (!own || !free.length) continue;
    const groups = await engine().sources.likeFiles([own[0], ...free]);
    const like = (groups.find(([first]) => first === 0) ?? []).slice(1).map((place) => free[place - 1]);
    if (!like.length) continue;
    const renews = like.some(({ name }) => own.some((file) => file.name === name));
    const answer = await ask({
      title: `Add ${like.length > 1 ? counted(like.length, 'file') : like[0].name} to ${sourceTitle(source)}?`,
      text: `The columns are like those of its ${counted(own.length, 'file')}, and the steps can run on the new rows as well.${renews ? ' A file takes the place of an earlier one of the same name.' : ''}`,
      answers: [ADD, 'Make another input'],
    });
    if (!answer) return undefined;
    if (answer !== ADD) continue;
    joining.set(source.nodeId, like);
    free = free.filter((file) => !like.includes(file));
  }
  return joining;
}
