import { useEffect, useEffectEvent } from 'react';
import { useSaving } from '../project/saving.ts';
import { redo, undo } from '../project/store.ts';
import { isForControl, toast, type Shortcut } from '../ui/index.ts';

export const STUDIO_SHORTCUTS: Shortcut[] = [
  { keys: 'Mod+Z', does: 'Undo' },
  { keys: 'Mod+Shift+Z', does: 'Redo' },
  { keys: 'Tab', does: 'Go to the next control' },
  { keys: 'Escape', does: 'Close a menu or a dialog' },
  { keys: '?', does: 'Show these shortcuts' },
];

export function useStudioKeys(onHelp: () => void): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const hasMod = (event.ctrlKey || event.metaKey) && !event.altKey;
    // On a keyboard without Latin letters, the key's position determines the letter.
    const letter = /^[ -~]$/.test(event.key) ? event.key.toLowerCase() : event.code.replace('Key', '').toLowerCase();
    if (hasMod && letter === 's') {
      event.preventDefault();
      if (!useSaving.getState().trouble) toast('Every change is saved on this device as you make it.');
    }
    if (event.defaultPrevented || isForControl(event)) return;
    if (hasMod && letter === 'z') (event.shiftKey ? redo : undo)();
    else if (hasMod && letter === 'y') redo();
    else if (event.key === '?') onHelp();
    else return;
    event.preventDefault();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    // Listens in the capture phase, because buttons stop key events from bubbling.
    addEventListener('keydown', listener, true);
    return () => removeEventListener('keydown', listener, true);
  }, []);
}
