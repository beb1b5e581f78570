import { createContext, useContext, useRef, useState, type ReactNode } from 'react';
import { Button } from '../ui/index.ts';
import styles from './formula.module.css';

// Each control marks itself while it holds something that is not in the formula, and Done refuses while any does.

const FinishingContext = createContext({ wasRefused: false, finish() {} });

export const useFinishing = (): { wasRefused: boolean; finish(): void } => useContext(FinishingContext);

export function firstUnfinished(within: HTMLElement | null): HTMLElement | null | undefined {
  return within?.querySelector<HTMLElement>('[data-unfinished]');
}

export function Finishing({ onDone, children }: { onDone(): void; children: ReactNode }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const [wasRefused, setWasRefused] = useState(false);
  const finish = (): void => {
    const unfinished = firstUnfinished(box.current);
    if (!unfinished) return onDone();
    setWasRefused(true);
    unfinished.parentElement?.querySelector<HTMLElement>('input, button')?.focus();
  };
  return (
    <FinishingContext value={{ wasRefused, finish }}>
      <div ref={box} className={styles.editor}>
        {children}
      </div>
    </FinishingContext>
  );
}

/** Says what is lacking, at once if it `isWrong`, and otherwise once Done has been pressed. */
export function Unfinished({ isWrong, children }: { isWrong?: boolean; children?: string }): ReactNode {
  const isShown = (useFinishing().wasRefused || isWrong) && children !== undefined;
  return (
    <small data-unfinished role="alert" hidden={!isShown} className={styles.lacking}>
      {isShown && children}
    </small>
  );
}

export function DoneButton(): ReactNode {
  return (
    <Button variant="primary" size="small" className={styles.atEnd} onPress={useFinishing().finish}>
      Done
    </Button>
  );
}
