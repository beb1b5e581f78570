import { counted, inNaturalOrder } from '../../workers/core/descriptions.ts';
import { engine } from '../engine/client.ts';
import { sourcesOf, type Graph } from '../graph/index.ts';
import { inputNameOf } from '../project/data-files.ts';
import { ask } from '../ui/Question.tsx';

const COMBINE = 'Combine them';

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
