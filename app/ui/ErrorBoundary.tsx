import { TriangleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { Button } from './Button.tsx';
import { Dialog } from './Dialog.tsx';
import { EmptyState } from './EmptyState.tsx';
import { isLoadFailure, reloadIfReachable } from './load-failure.ts';

interface ErrorBoundaryProps {
  /** To start a sentence: "The preview". */
  name: string;
  /** When this changes, the children are rendered again. */
  resetKey?: unknown;
  /** With this, a failure is shown as a dialog. */
  onClose?: () => void;
  children: ReactNode;
}

const ADVICE = {
  drawing: 'Try again, undo your last change, or reload the page.',
  loading: 'A part of the studio could not be loaded. Check the connection and try again, which reloads the page.',
  unreachable: 'The studio’s address still does not answer. Check the connection and try again.',
};

interface State {
  failure?: keyof typeof ADVICE;
  resetKey?: unknown;
}

export class ErrorBoundary extends Component<ErrorBoundaryProps, State> {
  override state: State = { resetKey: this.props.resetKey };

  static getDerivedStateFromError(error: unknown): Partial<State> {
    return { failure: isLoadFailure(error) ? 'loading' : 'drawing' };
  }

  static getDerivedStateFromProps({ resetKey }: ErrorBoundaryProps, state: State): State | null {
    return Object.is(resetKey, state.resetKey) ? null : { failure: undefined, resetKey };
  }

  private async retry(): Promise<void> {
    if (this.state.failure === 'drawing') this.setState({ failure: undefined });
    else if (!(await reloadIfReachable())) this.setState({ failure: 'unreachable' });
  }

  override render(): ReactNode {
    if (!this.state.failure) return this.props.children;
    const retry = <Button onPress={() => void this.retry()}>Try again</Button>;
    const { name, onClose } = this.props;
    const title = `${name} could not be shown`;
    const advice = `Your work is not affected. ${ADVICE[this.state.failure]}`;
    return onClose ? (
      <Dialog title={title} onClose={onClose} footer={retry}>
        {advice}
      </Dialog>
    ) : (
      <EmptyState icon={TriangleAlert} title={title} action={retry}>
        {advice}
      </EmptyState>
    );
  }
}
