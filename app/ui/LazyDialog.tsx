import { Suspense, type ReactNode } from 'react';
import { ErrorBoundary } from './ErrorBoundary.tsx';

interface LazyDialogProps {
  /** To start a sentence: "The export". */
  name: string;
  onClose: () => void;
  children: ReactNode;
}

/** Around a dialog that is loaded on first use. If it fails, another dialog says so in its place. */
export function LazyDialog({ name, onClose, children }: LazyDialogProps): ReactNode {
  return (
    <ErrorBoundary name={name} onClose={onClose}>
      <Suspense>{children}</Suspense>
    </ErrorBoundary>
  );
}
