import { lazy, Suspense, type ReactNode } from 'react';
import type { Problem } from '../../workers/core/descriptions.ts';
import type { Field } from '../../workers/web/protocol.ts';
import { ErrorBoundary } from '../ui/index.ts';
import styles from './editor.module.css';

export interface FormulaEditorProps {
  label: string;
  /** The initial formula. */
  value: string;
  fields: readonly Field[];
  /** The problems that the last run found in `value`. */
  problems: readonly Problem[];
  /** Called when typing pauses on a valid formula, and with any text when the editor closes. */
  onChange(formula: string): void;
  onDone(): void;
}

const MonacoFormula = lazy(() => import('./MonacoFormula.tsx'));

export function FormulaEditor(props: FormulaEditorProps): ReactNode {
  return (
    <div className={styles.formula}>
      <ErrorBoundary name="The formula editor">
        <Suspense fallback={<p className={styles.loading}>Loading the editor…</p>}>
          <MonacoFormula {...props} />
        </Suspense>
      </ErrorBoundary>
    </div>
  );
}
