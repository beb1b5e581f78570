import { useEffect, useState, type ReactNode } from 'react';
import { go } from '../routes.ts';
import { Waiting } from '../ui/Waiting.tsx';
import { DeadEnd } from './DeadEnd.tsx';
import { examples } from './examples.ts';

/** Makes a copy of the example, and goes on to it. */
export function ExamplePage({ name }: { name: string }): ReactNode {
  const example = examples.find((candidate) => candidate.name === name);
  const [failure, setFailure] = useState<Error>();
  useEffect(() => {
    if (!example) return;
    let isWanted = true;
    import('./new-project.ts')
      .then(({ projectFromExample }) => projectFromExample(example))
      .then((id) => isWanted && go({ page: 'project', id }, { replace: true }), setFailure);
    return () => {
      isWanted = false;
    };
  }, [example]);
  if (!example) return <DeadEnd title="There is no such example">The start page lists them all.</DeadEnd>;
  if (failure) return <DeadEnd title="The example could not be opened">{failure.message}</DeadEnd>;
  return <Waiting>Opening the example…</Waiting>;
}
