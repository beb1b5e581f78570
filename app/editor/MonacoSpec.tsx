import { jsonDefaults } from 'monaco-editor/languages/features/json/register';
import { useEffect, useState, type ReactNode } from 'react';
import type { Problem } from '../../workers/core/descriptions.ts';
import { useEngineQuery } from '../engine/query.ts';
import { useRun } from '../engine/run-state.ts';
import { compileGraph } from '../graph/index.ts';
import { currentGraph, useProject } from '../project/store.ts';
import { Button, classes, Notice } from '../ui/index.ts';
import styles from './editor.module.css';
import { underline, useMonaco, type Editor } from './monaco.ts';
import { rangeOfPath, rangeOfProblem, readSpecText } from './spec-text.ts';
import { applyTyped, discardTyped, forceTyped, shownText, specText, useTyped } from './typed-spec.ts';

const PAUSE_MILLISECONDS = 300;

const NO_PROBLEMS: Problem[] = [];

/** The schema serves completion and help. Errors come from the engine's own check, so they read as they do elsewhere. */
function setJsonSchema(schema: object | undefined): void {
  const schemas = schema ? [{ uri: 'espalier://spec.schema.json', fileMatch: ['*'], schema }] : [];
  jsonDefaults.setDiagnosticsOptions({ validate: false, enableSchemaRequest: false, schemas });
}

setJsonSchema(undefined);

/** Replaces the text, keeping the cursor and the scroll position. */
function showText(editor: Editor, text: string): void {
  const model = editor.getModel();
  const old = editor.getValue();
  if (!model || old === text) return;
  const view = editor.saveViewState();
  model.setValue(text);
  editor.restoreViewState(view);
}

export default function MonacoSpec(): ReactNode {
  const current = useProject(specText);
  const selected = useProject(({ selection }) => selection[0]);
  const runProblems = useRun(({ problems }) => problems);
  const typed = useTyped(({ typed }) => shownText(typed, current));
  const isOvertaken = useTyped(({ typed }) => typed?.status === 'overtaken');
  const text = typed ?? current;
  const problems = useEngineQuery(() => readSpecText(text), [text]).data?.problems ?? NO_PROBLEMS;
  const schema = useEngineQuery((engine) => engine.specs.jsonSchema(), []).data;
  const [isTyping, setIsTyping] = useState(false);
  const [host, editor] = useMonaco({
    value: text,
    language: 'json',
    ariaLabel: 'The spec, as JSON. Press Escape, then Tab, to leave.',
    lineNumbersMinChars: 3,
    padding: { top: 8 },
    quickSuggestions: { strings: true },
    wordWrap: 'on',
    wrappingIndent: 'indent',
  });

  useEffect(() => schema && setJsonSchema(schema), [schema]);

  useEffect(() => {
    if (!editor) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let unsent: string | undefined;
    const send = (): void => {
      clearTimeout(timer);
      if (unsent !== undefined) void applyTyped(unsent);
      unsent = undefined;
      setIsTyping(false);
    };
    editor.onDidChangeModelContent(({ isFlush }) => {
      if (isFlush) return;
      unsent = editor.getValue();
      setIsTyping(true);
      clearTimeout(timer);
      timer = setTimeout(send, PAUSE_MILLISECONDS);
    });
    editor.onDidBlurEditorText(send);
    editor.onKeyDown(({ browserEvent: { key } }) => {
      if (key !== 'Tab' && key !== 'Shift') editor.updateOptions({ tabFocusMode: key === 'Escape' });
    });
    return send;
  }, [editor]);

  useEffect(() => {
    if (!editor || isTyping) return;
    showText(editor, text);
    const flows = compileGraph(currentGraph()).results.length;
    const inSpec = runProblems.filter(({ spec }) => spec && (spec[0] !== 'flows' || Number(spec[1]) < flows));
    underline(
      editor,
      (problems.length ? problems : inSpec).map((problem) => ({ ...problem, range: rangeOfProblem(text, problem) })),
    );
  }, [editor, isTyping, text, problems, runProblems]);

  useEffect(() => {
    const { placeOf, exported } = compileGraph(currentGraph());
    const place = exported.has(selected) && placeOf(selected);
    const model = editor?.getModel();
    if (!editor || !model || !place) return;
    editor.revealPositionInCenterIfOutsideViewport(model.getPositionAt(rangeOfPath(model.getValue(), place)[0]));
  }, [editor, selected]);

  const [problem] = problems;
  const line = problem && text.slice(0, rangeOfProblem(text, problem)[0]).split('\n').length;
  const discard = typed !== undefined && typed !== current && (
    <Button size="small" onPress={discardTyped}>
      Discard
    </Button>
  );
  return (
    <>
      <div className={styles.specFrame}>
        <div ref={host} className={classes(styles.specBox, 'nokey')} />
      </div>
      {problem ? (
        <Notice tone="error" title={`Line ${line}:`} action={discard} className={styles.notice}>
          {problem.message} {discard && 'The canvas waits until this is mended.'}
        </Notice>
      ) : isOvertaken ? (
        <Notice
          tone="warning"
          action={
            <>
              <Button size="small" onPress={() => void forceTyped(text)}>
                Apply
              </Button>
              {discard}
            </>
          }
          className={styles.notice}
        >
          The canvas changed before this text reached it. Applying the text replaces those changes.
        </Notice>
      ) : (
        <p className={styles.caption}>Production runs this file. Edit it here, and the canvas follows.</p>
      )}
    </>
  );
}
