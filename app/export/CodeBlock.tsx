import { Check, Copy } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Button, classes, toast } from '../ui/index.ts';
import styles from './export.module.css';

const COPIED_MILLISECONDS = 2000;

interface CodeBlockProps {
  /** What it is, as in "the spec". */
  label: string;
  code: string;
  /** A command, which wraps and takes only the height that it needs. */
  isCommand?: boolean;
  /** More buttons, beside Copy. */
  actions?: ReactNode;
}

export function CodeBlock({ label, code, isCommand, actions }: CodeBlockProps): ReactNode {
  const [isCopied, setCopied] = useState(false);
  const text = useRef<HTMLPreElement>(null);
  useEffect(() => {
    const timer = isCopied ? setTimeout(() => setCopied(false), COPIED_MILLISECONDS) : undefined;
    return () => clearTimeout(timer);
  }, [isCopied]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(code);
      setCopied(true);
    } catch {
      // Browsers keep the clipboard from pages that are not served securely.
      if (text.current) getSelection()?.selectAllChildren(text.current);
      toast('The browser does not let this page copy. The text is selected, so copy it from the keyboard.');
    }
  }

  return (
    <div className={classes(styles.block, isCommand ? styles.command : styles.file)}>
      <pre ref={text} role="region" aria-label={label} tabIndex={isCommand ? undefined : 0}>
        {code}
      </pre>
      <div className={styles.actions}>
        {actions}
        <Button
          size="small"
          icon={isCopied ? Check : Copy}
          aria-label={`${isCopied ? 'Copied' : 'Copy'} ${label}`}
          onPress={copy}
        >
          {isCopied ? 'Copied' : 'Copy'}
        </Button>
      </div>
    </div>
  );
}
