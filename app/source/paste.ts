import { useEffect, useEffectEvent } from 'react';
import { isForControl } from '../ui/keyboard.ts';

/** What was pasted, as files: rows from a spreadsheet, a document's text, or files copied on the desktop. */
export function pastedFiles(clipboard: Pick<DataTransfer, 'getData' | 'files'>): File[] {
  const text = clipboard.getData('text/plain').replace(/^\s*```.*\r?\n([^]*)```\s*$/, '$1');
  const isTable = /<table[\s>]/i.test(clipboard.getData('text/html'));
  // A spreadsheet also offers a picture of the rows.
  if (!isTable && clipboard.files.length) return [...clipboard.files];
  if (/^\s*([[{]\s*["[{]|<\?xml)/.test(text) && !isTable) return [new File([text], 'Pasted data.txt')];
  if (!/\S\s*[\r\n]\s*\S/.test(text.slice(0, 100_000))) return [];
  // A single column has no tabs to show that its commas are not separators.
  const hint = isTable && !text.includes('\t') ? 'sep=\t\n' : '';
  return [new File([hint, text], 'Pasted rows.txt')];
}

/** Takes data that is pasted anywhere on the page and that nothing else takes. */
export function usePastedFiles(onPaste: (files: File[]) => void): void {
  const take = useEffectEvent(onPaste);
  useEffect(() => {
    const listener = (event: ClipboardEvent): void => {
      if (event.defaultPrevented || !event.clipboardData || isForControl(event)) return;
      const files = pastedFiles(event.clipboardData);
      if (!files.length) return;
      event.preventDefault();
      take(files);
    };
    addEventListener('paste', listener);
    return () => removeEventListener('paste', listener);
  }, []);
}
