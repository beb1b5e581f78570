export interface Shortcut {
  /** `Mod` stands for Ctrl, or ⌘ on a Mac: `Mod+Shift+Z`. */
  keys: string;
  does: string;
}

/** Whether a key or a paste belongs to a text box, an editor, a menu or a dialog, and so not to the page. */
export function isForControl({ target }: { target: EventTarget | null }): boolean {
  const controls =
    'input:not([type=checkbox], [type=radio], [type=range]), textarea, [contenteditable], .monaco-editor, [role=dialog], [role=menu], [role=listbox]';
  return target instanceof Element && target.closest(controls) !== null;
}
