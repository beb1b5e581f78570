import * as monaco from 'monaco-editor/editor';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
// The JSON language loads every editor feature on first use, too late for their services to be registered.
import 'monaco-editor/features/register.all';
// The completion widget, which that import leaves out.
import 'monaco-editor/editor/contrib/suggest/browser/suggestController';
import JsonWorker from 'monaco-editor/languages/features/json/json.worker?worker';
import { useEffect, useRef, useState, type RefObject } from 'react';
import type { Problem } from '../../workers/core/descriptions.ts';

export { monaco };
export type Editor = monaco.editor.IStandaloneCodeEditor;

globalThis.MonacoEnvironment = {
  getWorker: (_id, label) => (label === 'json' ? new JsonWorker() : new EditorWorker()),
};

const darkScheme = matchMedia('(prefers-color-scheme: dark)');

/** Monaco takes plain colours, so they are read from the page's theme. */
function applyTheme(): void {
  const style = getComputedStyle(document.documentElement);
  // The build shortens #ffffff to #fff, which Monaco refuses.
  const colour = (name: string): string =>
    style
      .getPropertyValue(name)
      .trim()
      .replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3');
  const tokens = {
    '': '--text',
    variable: '--accent',
    'string.key.json': '--accent',
    function: '--link',
    keyword: '--link',
    'keyword.json': '--link',
    number: '--link',
    string: '--warning',
    'string.value.json': '--warning',
  };
  monaco.editor.defineTheme('espalier', {
    base: darkScheme.matches ? 'vs-dark' : 'vs',
    inherit: true,
    rules: Object.entries(tokens).map(([token, name]) => ({ token, foreground: colour(name) })),
    colors: {
      ...Object.fromEntries(
        [1, 2, 3].map((depth) => [`editorBracketHighlight.foreground${depth}`, colour('--text-muted')]),
      ),
      'editor.background': colour('--surface'),
      'editor.placeholder.foreground': colour('--text-muted'),
      'editorLineNumber.foreground': colour('--text-muted'),
      'editorSuggestWidget.background': colour('--surface'),
      'editorSuggestWidget.selectedBackground': colour('--accent-soft'),
      'editorSuggestWidget.selectedForeground': colour('--text'),
      'editorSuggestWidget.selectedIconForeground': colour('--text'),
      'editorSuggestWidget.highlightForeground': colour('--accent'),
      'editorSuggestWidget.focusHighlightForeground': colour('--accent'),
    },
  });
  monaco.editor.setTheme('espalier');
}

applyTheme();
darkScheme.addEventListener('change', applyTheme);

const COMMON: monaco.editor.IStandaloneEditorConstructionOptions = {
  automaticLayout: true,
  // A plain text area, which the page's shortcuts and screen readers both know.
  editContext: false,
  fixedOverflowWidgets: true,
  fontFamily: getComputedStyle(document.documentElement).getPropertyValue('--font-mono'),
  fontSize: 12.5,
  minimap: { enabled: false },
  contextmenu: false,
  guides: { indentation: false },
  // Highlighting waits on a timer, which rejects unhandled if the editor closes first.
  occurrencesHighlight: 'off',
  overviewRulerLanes: 0,
  renderLineHighlight: 'none',
  scrollBeyondLastLine: false,
  scrollbar: { verticalScrollbarSize: 8, horizontalScrollbarSize: 8, useShadows: false },
  stickyScroll: { enabled: false },
  tabSize: 2,
  unicodeHighlight: { ambiguousCharacters: false },
  wordBasedSuggestions: 'off',
};

/** An editor in the element that gets the ref, for as long as the component lives. The options are read once. */
export function useMonaco(
  options: monaco.editor.IStandaloneEditorConstructionOptions,
): [RefObject<HTMLDivElement | null>, Editor | undefined] {
  const host = useRef<HTMLDivElement>(null);
  const [first] = useState(options);
  const [editor, setEditor] = useState<Editor>();
  useEffect(() => {
    const made = monaco.editor.create(host.current as HTMLElement, { ...COMMON, ...first });
    setEditor(made);
    return () => made.dispose();
  }, [first]);
  return [host, editor];
}

export interface Underline {
  severity: Problem['severity'];
  message: string;
  /** Offsets in the text. */
  range: readonly [number, number];
}

export function underline(editor: Editor, marks: readonly Underline[]): void {
  const model = editor.getModel();
  if (!model) return;
  const markers = marks.map(({ severity, message, range: [from, to] }) => {
    // What is missing at the very end is marked on the last character.
    const start = model.getPositionAt(Math.min(from, model.getValueLength() - 1));
    return {
      ...monaco.Range.fromPositions(start, model.getPositionAt(Math.max(to, from + 1))),
      severity: monaco.MarkerSeverity[({ error: 'Error', warning: 'Warning', note: 'Info' } as const)[severity]],
      message,
    };
  });
  monaco.editor.setModelMarkers(model, 'espalier', markers);
}
