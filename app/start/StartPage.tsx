import { FileUp, Lock } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { StorageWarning } from '../project/StorageWarning.tsx';
import { navigate } from '../routes.ts';
import { usePastedFiles } from '../source/paste.ts';
import { Brand } from '../ui/Brand.tsx';
import { Button } from '../ui/Button.tsx';
import { classes } from '../ui/classes.ts';
import { ErrorBoundary } from '../ui/ErrorBoundary.tsx';
import { useFileDrop } from '../ui/file-drop.ts';
import { chooseFiles } from '../ui/files.ts';
import { Notice } from '../ui/Notice.tsx';
import { ExampleCards } from './ExampleCards.tsx';
import { ProjectList } from './ProjectList.tsx';
import styles from './StartPage.module.css';

type NewProjectModule = typeof import('./new-project.ts');

export function StartPage(): ReactNode {
  const [isOpening, setIsOpening] = useState(false);
  const [refusal, setRefusal] = useState<string>();

  async function open(make: (module: NewProjectModule) => string | Promise<string | undefined>): Promise<void> {
    setRefusal(undefined);
    setIsOpening(true);
    try {
      const id = await make(await import('./new-project.ts'));
      if (id !== undefined) navigate({ page: 'project', id });
    } catch (error) {
      setRefusal((error as Error).message);
    }
    setIsOpening(false);
  }
  const openFiles = (files: File[]): void => void open(({ projectFromFiles }) => projectFromFiles(files));
  const isHovered = useFileDrop(openFiles);
  usePastedFiles(openFiles);

  useEffect(() => {
    document.title = 'Espalier';
  }, []);

  return (
    <div className={styles.page}>
      <header className={styles.bar}>
        <Brand />
        <span className={styles.promise}>
          <Lock size={13} aria-hidden /> Your data stays in this browser
        </span>
      </header>
      <main className={styles.main}>
        <StorageWarning />
        <div className={styles.hero}>
          <div className={styles.pitch}>
            <h1>Give your data the shape you need</h1>
            <p>
              Turn rows into nested reports, documents into linked tables, and trees into a schema. Drag the steps
              together, watch the result, and run the same steps on next month’s file.
            </p>
          </div>
          <section aria-label="New project" className={classes(styles.dropZone, isHovered && styles.hovered)}>
            <FileUp size={28} strokeWidth={1.5} aria-hidden />
            <strong>{isOpening ? 'Opening…' : 'Drop a file here, or paste rows'}</strong>
            <p>
              Excel, CSV, JSON, XML, YAML, Parquet, SQLite or trees, also as a folder of like files. Or a project or
              spec from Espalier.
            </p>
            <div className={styles.choices}>
              <Button variant="primary" onPress={() => chooseFiles({ multiple: true }).then(openFiles)}>
                Choose a file
              </Button>
              <Button onPress={() => open(({ emptyProject }) => emptyProject())}>Empty project</Button>
            </div>
          </section>
        </div>
        {refusal && <Notice tone="error">{refusal}</Notice>}
        <section aria-labelledby="examples">
          <h2 id="examples">Examples</h2>
          <ExampleCards />
        </section>
        <section aria-labelledby="projects">
          <h2 id="projects">Your projects</h2>
          <ErrorBoundary name="The list of projects">
            <ProjectList />
          </ErrorBoundary>
        </section>
      </main>
    </div>
  );
}
