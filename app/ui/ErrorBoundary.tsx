import { TriangleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { Button } from './Button.tsx';
import { EmptyState } from './EmptyState.tsx';

interface ErrorBoundaryProps {
  /** To start a sentence: "The preview". */
  name: string;
  /** When this changes, the children are rendered again. */
  resetKey?: unknown;
  children: ReactNode;
}

interface State {
  failed: boolean;
  resetKey?: unknown;
}

export class ErrorBoundary extends Component<ErrorBoundaryProps, State> {
  override state: State = { failed: false, resetKey: this.props.resetKey };

  static getDerivedStateFromError(): Partial<State> {
    return { failed: true };
  }

  static getDerivedStateFromProps({ resetKey }: ErrorBoundaryProps, state: State): State | null {
    return Object.is(resetKey, state.resetKey) ? null : { failed: false, resetKey };
  }

  override render(): ReactNode {
    if (!this.state.failed) return this.props.children;
    const retry = <Button onPress={() => this.setState({ failed: false })}>Try again</Button>;
    return (
      <EmptyState icon={TriangleAlert} title={`${this.props.name} could not be shown`} action={retry}>
        Your work is not affected. Try again, undo your last change, or reload the page.
      </EmptyState>
    );
  }
}
