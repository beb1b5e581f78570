import { amended, dataError } from '../data/problem.ts';
import { TYPE_WORDS } from '../formats/grid/column-type.ts';
import { declaredNames, declaredType, requireDeclared } from '../formats/grid/declared.ts';
import type { ColumnType, ReadingOptions } from '../spec/reading-options.ts';
import type { InputColumn } from './sql/table.ts';

const FITTING: Record<ColumnType, readonly InputColumn['type'][]> = {
  text: ['text', 'date', 'time'],
  date: ['text', 'date', 'time'],
  number: ['integer', 'bigInteger', 'number'],
  boolean: ['boolean'],
};

/** Holds a table whose columns have their types already to the options `columns` and `rename`. */
export function declaredColumns(
  columns: readonly InputColumn[],
  options: ReadingOptions,
  source: string,
): InputColumn[] {
  try {
    const names = declaredNames(
      columns.map(({ name }) => name),
      options,
    );
    requireDeclared(names, options);
    return columns.map((column, i) => {
      const declared = declaredType(options, names[i]);
      if (!declared || FITTING[declared].includes(column.type)) return { ...column, name: names[i] };
      throw dataError(
        `The column "${column.name}" must hold ${TYPE_WORDS[declared]}, but is of another type. SQL does not convert it.`,
      );
    });
  } catch (error) {
    throw amended(error, (problem) => ({ ...problem, data: { input: source } }));
  }
}
