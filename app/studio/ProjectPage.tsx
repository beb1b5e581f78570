import { useDeferredValue, useEffect, useState, type ReactNode } from 'react';
import { findProject } from '../project/library.ts';
import { openSession, useSession } from '../project/session.ts';
import type { StoredProject } from '../project/stored-project.ts';
import { navigate } from '../routes.ts';
import { NotFoundPage } from '../start/NotFoundPage.tsx';
import { toast, Waiting } from '../ui/index.ts';
import { Studio } from './Studio.tsx';

function moveToCopy({ id, name }: StoredProject): void {
  navigate({ page: 'project', id }, { replace: true });
  toast(`This project was changed in another tab at the same time. Both versions are kept: yours is now “${name}”.`, {
    timeout: Infinity,
  });
}

interface Failure {
  id: string;
  title: string;
  reason: string;
}

export default function ProjectPage({ id }: { id: string }): ReactNode {
  const openId = useSession((session) => session.id);
  // The studio's first render is long, and this lets React do it in slices.
  const drawnId = useDeferredValue(openId);
  const [failure, setFailure] = useState<Failure>();

  useEffect(() => {
    let isWanted = true;
    let close: (() => void) | undefined;
    findProject(id)
      .then((found) => {
        if (!isWanted) return;
        if (found && found.project.deletedAt === undefined)
          close = openSession(found, {
            onCopied: moveToCopy,
            onDeleted: () => navigate({ page: 'start' }, { replace: true }),
          });
        else
          setFailure({
            id,
            title: 'This project is not here',
            reason:
              'It was deleted, or it was made in another browser. A project moves between browsers as a downloaded file.',
          });
      })
      .catch((error: Error) =>
        setFailure({
          id,
          title: 'This project could not be opened',
          reason: `${error.message} It has not been changed.`,
        }),
      );
    return () => {
      isWanted = false;
      close?.();
    };
  }, [id]);

  if (openId === id && drawnId === id) return <Studio key={id} projectId={id} />;
  if (failure?.id === id) return <NotFoundPage title={failure.title}>{failure.reason}</NotFoundPage>;
  return <Waiting>Opening the project…</Waiting>;
}
