import { Check, Copy } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Button, classes, toast } from '../ui/index.ts';
import styles from './export.module.css';

const COPIED_MILLISECONDS = 2000;

interface CodeBlockProps {
  /** What it is, as in "the spec". */
  label: string;
  code: string;
  /** Without a file name the code is a command, which wraps and takes only the height that it needs. */
  fileName?: string;
  /** More buttons, beside Copy. */
  actions?: ReactNode;
}

export function CodeBlock({ label, code, fileName, actions }: CodeBlockProps): ReactNode {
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
      // Browsers offer the clipboard only to pages that are served securely.
      if (text.current) getSelection()?.selectAllChildren(text.current);
      toast('The browser does not let this page copy. The text is selected, so copy it from the keyboard.');
    }
  }

  return (
    <div className={classes(styles.block, fileName ? styles.file : styles.command)}>
      <div className={styles.actions}>
        {fileName && <span className={styles.fileName}>{fileName}</span>}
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
      <pre ref={text} role="region" aria-label={label} tabIndex={fileName ? 0 : undefined}>
        {code}
      </pre>
    </div>
  );
}
