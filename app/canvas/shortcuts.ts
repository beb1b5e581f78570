import type { Shortcut } from '../ui/index.ts';

export const CANVAS_SHORTCUTS: Shortcut[] = [
  { keys: '/', does: 'Add a step after the selected node' },
  { keys: 'Arrows', does: 'Go to the next node that way' },
  { keys: 'Enter', does: 'Edit the node; then Tab goes through its controls and ports' },
  { keys: 'Escape', does: 'Leave the node’s controls; then select nothing' },
  { keys: 'Shift+Arrows', does: 'Move the selected nodes' },
  { keys: 'Delete', does: 'Delete the selected nodes or wire' },
  { keys: 'Mod+A', does: 'Select all nodes' },
  { keys: 'Mod+C', does: 'Copy' },
  { keys: 'Mod+X', does: 'Cut' },
  { keys: 'Mod+V', does: 'Paste, in any project' },
  { keys: 'Mod+D', does: 'Duplicate' },
  { keys: 'Mod+F', does: 'Find a node' },
  { keys: 'C', does: 'Hide or show what is inside the selected nodes' },
  { keys: 'T', does: 'Tidy' },
  { keys: 'F', does: 'Fit everything in view' },
];
