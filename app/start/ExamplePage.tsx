import { useEffect, useState, type ReactNode } from 'react';
import { navigate } from '../routes.ts';
import { Waiting } from '../ui/Waiting.tsx';
import { examples } from './examples.ts';
import { NotFoundPage } from './NotFoundPage.tsx';

/** Makes a copy of the example, and goes on to it. */
export function ExamplePage({ name }: { name: string }): ReactNode {
  const example = examples.find((candidate) => candidate.name === name);
  const [failure, setFailure] = useState<Error>();
  useEffect(() => {
    if (!example) return;
    let isWanted = true;
    import('./new-project.ts')
      .then(({ projectFromExample }) => projectFromExample(example))
      .then((id) => isWanted && navigate({ page: 'project', id }, { replace: true }), setFailure);
    return () => {
      isWanted = false;
    };
  }, [example]);
  if (!example) return <NotFoundPage title="There is no such example">The start page lists them all.</NotFoundPage>;
  if (failure) return <NotFoundPage title="The example could not be opened">{failure.message}</NotFoundPage>;
  return <Waiting>Opening the example…</Waiting>;
}
