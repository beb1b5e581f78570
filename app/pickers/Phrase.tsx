import { Fragment, type ReactNode } from 'react';
import { fieldPathOf, partsOf, stringifyJson, type Expression, type Scalar } from '../../workers/core/descriptions.ts';
import { FieldChip } from '../ui/index.ts';
import { COMPARISONS, readCondition, type FieldTest } from './conditions.ts';
import { AGGREGATES, readFigure, type Figure } from './figures.ts';
import { DATE_PARTS, readTerm, showFieldPath, tryParse, type Term } from './terms.ts';

/** Words, and the paths of the fields among them. */
type Words = (string | readonly string[])[];

export function showScalar(value: Scalar): string {
  return typeof value === 'string' && value.trim() === value && value !== '' ? value : stringifyJson(value);
}

function termWords({ path, part }: Term): Words {
  return part ? [`${DATE_PARTS[part].label} of `, path] : [path];
}

function figureWords(figure: Figure): Words {
  if ('path' in figure) return [`${AGGREGATES[figure.is].label} `, figure.path];
  if (figure.is !== 'key') return [figure.is === 'count' ? 'Count of rows' : '% of parent rows'];
  return [figure.index === undefined ? 'group key' : `group key ${figure.index + 1}`];
}

function testWords({ term, comparison, values }: FieldTest): Words {
  const { sign, label } = COMPARISONS[comparison];
  return [...termWords(term), ` ${sign ?? label} ${values.map(showScalar).join(', ')}`.trimEnd()];
}

/** The formula as typed, with its fields picked out. */
function sourceWords(source: string, expression: Expression): Words {
  const words: Words = [];
  let at = 0;
  const visit = (part: Expression): void => {
    const path = fieldPathOf(part);
    const [start, end] = part.range ?? [];
    if (!path?.length || start === undefined || start < at || source[start] === '(')
      return partsOf(part).forEach(visit);
    words.push(source.slice(at, start), path);
    at = end ?? start;
  };
  visit(expression);
  return [...words, source.slice(at)];
}

function wordsOf(formula: string): Words {
  const expression = tryParse(formula);
  if (!expression) return [formula];
  const term = readTerm(expression);
  if (term) return termWords(term);
  const figure = readFigure(expression);
  if (figure) return figureWords(figure);
  const condition = readCondition(expression);
  if (!condition) return sourceWords(formula, expression);
  return condition.tests.flatMap((test, i) => [i ? ` ${condition.join} ` : '', ...testWords(test)]);
}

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
