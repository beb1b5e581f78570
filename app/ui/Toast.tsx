import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  Text,
  UNSTABLE_Toast as Toast,
  UNSTABLE_ToastContent as ToastContent,
  UNSTABLE_ToastQueue as ToastQueue,
  UNSTABLE_ToastRegion as ToastRegion,
} from 'react-aria-components';
import { Button } from './Button.tsx';
import { classes } from './classes.ts';
import styles from './messages.module.css';

interface ToastOptions {
  tone?: 'info' | 'error';
  action?: { label: string; run: () => void };
  /** In milliseconds; `Infinity` keeps it until it is closed. */
  timeout?: number;
}

const queue = new ToastQueue<ToastOptions & { message: string }>({ maxVisibleToasts: 3 });

export function toast(message: string, options: ToastOptions = {}): void {
  for (const shown of queue.visibleToasts)
    if (shown.content.message === message && !options.action) queue.close(shown.key);
  const { timeout = options.action || options.tone === 'error' ? 15_000 : 5000 } = options;
  queue.add({ message, ...options }, { timeout: timeout === Infinity ? undefined : timeout });
}

/** For `catch`: says what failed, as a sentence, and then why. */
export function toastFailure(what: string): (error: unknown) => void {
  return (error) => toast(`${what} ${error instanceof Error ? error.message : String(error)}`, { tone: 'error' });
}

export function Toasts(): ReactNode {
  return (
    <ToastRegion queue={queue} className={classes(styles.toasts, 'nokey')}>
      {({ toast: shown }) => {
        const { message, tone, action } = shown.content;
        const act = (): void => {
          queue.close(shown.key);
          action?.run();
        };
        return (
          <Toast toast={shown} className={classes(styles.toast, tone === 'error' && styles.error)}>
            <ToastContent className={styles.noticeText}>
              <Text slot="title">{message}</Text>
            </ToastContent>
            {action && (
              <Button size="small" onPress={act}>
                {action.label}
              </Button>
            )}
            <Button slot="close" variant="quiet" size="small" icon={X} />
          </Toast>
        );
      }}
    </ToastRegion>
  );
}
