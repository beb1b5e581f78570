import { useEffect, useEffectEvent, useMemo, useRef, useState, type ReactNode } from 'react';
import { parseFormula, problemsOf, type Problem } from '../../workers/core/descriptions.ts';
import { classes } from '../ui/index.ts';
import styles from './editor.module.css';
import { fieldsOfModel, FORMULA_LANGUAGE } from './formula-language.ts';
import type { FormulaEditorProps } from './FormulaEditor.tsx';
import { underline, useMonaco } from './monaco.ts';

const PAUSE_MILLISECONDS = 350;

function problemsIn(text: string): Problem[] {
  try {
    if (text.trim()) parseFormula(text);
    return [];
  } catch (error) {
    return problemsOf(error);
  }
}

export default function MonacoFormula(props: FormulaEditorProps): ReactNode {
  const { label, value, fields, problems } = props;
  const [text, setText] = useState(value);
  const unsent = useRef<string>(undefined);
  const [host, editor] = useMonaco({
    value,
    language: FORMULA_LANGUAGE,
    ariaLabel: `Formula for ${label}`,
    placeholder: 'price * quantity',
    lineNumbers: 'off',
    lineDecorationsWidth: 8,
    folding: false,
    padding: { top: 7, bottom: 7 },
    wordWrap: 'on',
    acceptSuggestionOnEnter: 'smart',
  });

  const send = useEffectEvent(() => {
    if (unsent.current !== undefined) props.onChange(unsent.current);
    unsent.current = undefined;
  });
  const done = useEffectEvent(() => props.onDone());

  useEffect(() => {
    const model = editor?.getModel();
    if (!editor || !model) return;
    let timer: ReturnType<typeof setTimeout>;
    const box = editor.getContainerDomNode();
    // A half-typed name would only empty the preview, so it is not sent during completion.
    const sendIfWhole = (): void => {
      if (box.querySelector('.suggest-widget.visible')) timer = setTimeout(sendIfWhole, PAUSE_MILLISECONDS);
      else send();
    };
    model.onDidChangeContent(() => {
      const typed = (unsent.current = model.getValue());
      setText(typed);
      clearTimeout(timer);
      if (typed.trim() && !problemsIn(typed).length) timer = setTimeout(sendIfWhole, PAUSE_MILLISECONDS);
    });
    // Keys that the editor handles itself, such as Enter on a completion, never reach this handler.
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key !== 'Enter' || event.shiftKey || event.isComposing || event.defaultPrevented) return;
      event.preventDefault();
      done();
    };
    box.addEventListener('keydown', onKeyDown);
    editor.setPosition(model.getFullModelRange().getEndPosition());
    editor.focus();
    return () => {
      box.removeEventListener('keydown', onKeyDown);
      clearTimeout(timer);
      send();
    };
  }, [editor]);

  useEffect(() => {
    const model = editor?.getModel();
    if (model) fieldsOfModel.set(model, fields);
  }, [editor, fields]);

  const shown = useMemo(() => {
    const faults = problemsIn(text);
    return faults.length || text.trim() !== value ? faults : problems;
  }, [text, value, problems]);

  useEffect(() => {
    if (!editor) return;
    underline(
      editor,
      shown.map((problem) => ({ ...problem, range: problem.range ?? [0, text.length] })),
    );
  }, [editor, shown, text]);

  return (
    <>
      <div ref={host} className={classes(styles.formulaBox, 'nokey')} />
      <p role="status" className={classes(styles.hint, shown[0] && styles[shown[0].severity])}>
        {shown[0]?.message ?? 'Start typing a field or a function. Ctrl+Space lists them all, and Enter finishes.'}
      </p>
    </>
  );
}
