import { Fragment, type ReactNode } from 'react';
import { FieldChip } from '../ui/index.ts';
import { showFieldPath } from './terms.ts';
import { wordsOf } from './words.ts';

export function phraseText(formula: string): string {
  return wordsOf(formula)
    .map((word) => (typeof word === 'string' ? word : showFieldPath(word)))
    .join('');
}

/** A formula in the words of the pickers, where they have words for it. */
export function Phrase({ formula }: { formula: string }): ReactNode {
  return wordsOf(formula).map((word, i) => (
    <Fragment key={i}>{typeof word === 'string' ? word : <FieldChip>{showFieldPath(word)}</FieldChip>}</Fragment>
  ));
}
