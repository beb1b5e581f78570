import { lazy, Suspense, type ReactNode } from 'react';
import styles from './editor.module.css';

const MonacoSpec = lazy(() => import('./MonacoSpec.tsx'));

/** The project as the JSON that production runs. Editing it changes the canvas, and the reverse. */
export function SpecEditor(): ReactNode {
  return (
    <div className={styles.spec}>
      <Suspense fallback={<p className={styles.loading}>Loading the editor…</p>}>
        <MonacoSpec />
      </Suspense>
    </div>
  );
}
