import { KEYWORDS } from '../../workers/core/descriptions.ts';
import type { Field } from '../../workers/web/protocol.ts';
import { completionsAfter } from './completions.ts';
import { monaco } from './monaco.ts';

export const FORMULA_LANGUAGE = 'espalier-formula';

/** The fields that each open formula can read. */
export const fieldsOfModel = new WeakMap<monaco.editor.ITextModel, readonly Field[]>();

const { languages } = monaco;

languages.register({ id: FORMULA_LANGUAGE });

languages.setLanguageConfiguration(FORMULA_LANGUAGE, {
  brackets: [
    ['(', ')'],
    ['[', ']'],
  ],
  autoClosingPairs: [
    { open: '(', close: ')', notIn: ['string'] },
    { open: '[', close: ']', notIn: ['string'] },
  ],
});

languages.setMonarchTokensProvider(FORMULA_LANGUAGE, {
  ignoreCase: true,
  unicode: true,
  keywords: [...KEYWORDS],
  tokenizer: {
    root: [
      [/"(?:[^"]|"")*"?|'(?:[^']|'')*'?/u, 'string'],
      [/`(?:[^`]|``)*`?|\$/u, 'variable'],
      [/\d+(?:\.\d+)?(?:e[+-]?\d+)?/u, 'number'],
      [/[\p{L}_][\p{L}\p{M}\p{N}_]*(?=\s*\()/u, 'function'],
      [/[\p{L}_][\p{L}\p{M}\p{N}_]*/u, { cases: { '@keywords': 'keyword', '@default': 'variable' } }],
    ],
  },
});

languages.registerCompletionItemProvider(FORMULA_LANGUAGE, {
  triggerCharacters: ['.', '`', '('],
  provideCompletionItems(model, position) {
    const text = model.getValue().slice(0, model.getOffsetAt(position));
    const { from, items } = completionsAfter(text, fieldsOfModel.get(model) ?? []);
    const range = monaco.Range.fromPositions(model.getPositionAt(from), position);
    const suggestions = items.map(({ kind, label, detail, help, insert }, index) => {
      const common = { range, sortText: String(index).padStart(5, '0') };
      if (kind === 'field') {
        const filterText = text[from] === '`' ? `\`${label}` : label;
        const shown = { label, description: detail };
        return { ...common, label: shown, kind: languages.CompletionItemKind.Field, insertText: insert, filterText };
      }
      return {
        ...common,
        label: { label, detail },
        kind: languages.CompletionItemKind.Function,
        documentation: help,
        insertText: `${insert}($0)`,
        insertTextRules: languages.CompletionItemInsertTextRule.InsertAsSnippet,
      };
    });
    return { suggestions };
  },
});
