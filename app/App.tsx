import { lazy, Suspense, type ReactNode } from 'react';
import { useRoute } from './routes.ts';
import { ExamplePage } from './start/ExamplePage.tsx';
import { StartPage } from './start/StartPage.tsx';
import { ErrorBoundary } from './ui/ErrorBoundary.tsx';
import { Questions } from './ui/Question.tsx';
import { Toasts } from './ui/Toast.tsx';
import { Waiting } from './ui/Waiting.tsx';

const ProjectPage = lazy(() => import('./studio/ProjectPage.tsx'));

export function App(): ReactNode {
  const route = useRoute();
  return (
    <>
      <ErrorBoundary name="This page" resetKey={location.hash}>
        <Suspense fallback={<Waiting>Opening the project…</Waiting>}>
          {route.page === 'start' && <StartPage />}
          {route.page === 'example' && <ExamplePage key={route.name} name={route.name} />}
          {route.page === 'project' && <ProjectPage id={route.id} />}
        </Suspense>
      </ErrorBoundary>
      <Questions />
      <Toasts />
    </>
  );
}
