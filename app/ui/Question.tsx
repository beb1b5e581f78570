import { useEffect, type ReactNode } from 'react';
import { create } from 'zustand';
import { Button } from './Button.tsx';
import { Dialog } from './Dialog.tsx';
import styles from './overlays.module.css';

interface Question {
  title: string;
  text: string;
  /** The likeliest first. */
  answers: readonly string[];
}

const useQuestion = create<{ open?: Question & { settle(answer?: string): void } }>(() => ({}));

/** Gives the answer that was pressed, or undefined if the dialog was closed. */
export function ask<const Answer extends string>(
  question: Question & { answers: readonly Answer[] },
): Promise<Answer | undefined> {
  useQuestion.getState().open?.settle();
  return new Promise((resolve) => {
    const settle = (answer?: Answer): void => {
      useQuestion.setState({ open: undefined });
      resolve(answer);
    };
    useQuestion.setState({ open: { ...question, settle } });
  });
}

export function Questions(): ReactNode {
  const { open } = useQuestion();
  useEffect(() => {
    const dismiss = (): void => open?.settle();
    addEventListener('hashchange', dismiss);
    return () => removeEventListener('hashchange', dismiss);
  }, [open]);
  if (!open) return null;
  return (
    <Dialog key={open.title} title={open.title} onClose={() => open.settle()}>
      <p>{open.text}</p>
      <div className={styles.answers}>
        {open.answers.map((answer, i) => (
          <Button key={answer} variant={i ? 'plain' : 'primary'} autoFocus={!i} onPress={() => open.settle(answer)}>
            {answer}
          </Button>
        ))}
      </div>
    </Dialog>
  );
}
