import { FolderSearch } from 'lucide-react';
import type { ReactNode } from 'react';
import { navigate } from '../routes.ts';
import { Button } from '../ui/Button.tsx';
import { EmptyState } from '../ui/EmptyState.tsx';
import styles from './StartPage.module.css';

/** The page for an address that leads to nothing that can be opened. */
export function NotFoundPage({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const back = (
    <Button variant="primary" onPress={() => navigate({ page: 'start' })}>
      See all projects
    </Button>
  );
  return (
    <main className={styles.deadEnd}>
      <EmptyState icon={FolderSearch} title={title} action={back}>
        {children}
      </EmptyState>
    </main>
  );
}
