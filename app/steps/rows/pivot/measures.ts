import { fieldExpression, fieldPathOf, printFormula, type PivotValue } from '../../../../workers/core/descriptions.ts';
import { figureChoices, type PickerChoice } from '../../../pickers/choices.ts';
import { columnNameFor } from '../../../pickers/recipes.ts';
import { fillingsOf, hole } from '../../../pickers/template.ts';
import { binary, call, offeredFields, showFieldPath, tryParse, type Items } from '../../../pickers/terms.ts';

// What a pivot's values can be.

export type Share = NonNullable<PivotValue['share']>;

export const SHARES: Record<Share, string> = {
  total: '% of total',
  row: '% of row',
  column: '% of column',
  parent: '% of parent',
};

/** The two columns of a sum of products. */
export function readProduct(formula: string): (readonly string[])[] | undefined {
  const expression = tryParse(formula);
  const paths = expression && fillingsOf(call('sum', binary('*', hole(0), hole(1))), expression)?.map(fieldPathOf);
  return paths?.every((path) => path !== undefined) ? paths : undefined;
}

export function valueName({ expr, share }: Omit<PivotValue, 'name'>): string {
  const product = readProduct(expr)?.map((path) => path.at(-1));
  const name = product?.join(' times ') ?? columnNameFor(expr) ?? 'value';
  return share ? `${name}, ${SHARES[share]}` : name;
}

export function measureChoices(items: Items): PickerChoice[] {
  const numbers = offeredFields(items).filter(({ type, isMany }) => type === 'number' && !isMany);
  const times = (left: string[]): PickerChoice[] =>
    numbers.map(({ path, type }) => {
      const formula = printFormula(call('sum', binary('*', fieldExpression(left), fieldExpression(path))));
      return { label: `× ${showFieldPath(path)}`, type, formula };
    });
  const product: PickerChoice = {
    label: 'Sum of a product',
    note: 'price × quantity',
    section: 'Summarise',
    keywords: 'sumproduct multiply times',
    next: () => numbers.map(({ path, type }) => ({ label: showFieldPath(path), type, next: () => times(path) })),
  };
  return figureChoices(items, 0, numbers.length > 1 ? [product] : []);
}
