import { DictionaryColumn, numberColumn, NumberColumn, ValueColumn, type Column } from '../../data/columns/column.ts';
import { numbersOf } from '../../data/columns/column-views.ts';
import { DIGIT_LIMIT, MAX_SCALE, POWERS_OF_TEN } from '../../data/decimal.ts';
import type { Value } from '../../data/value.ts';
import type { BinaryOperator } from '../syntax/expression.ts';
import { OPERATIONS } from './operators.ts';

// Operators on whole columns of numbers. Each gives what the operator gives row by row.

const BOOLEANS = [false, true];

/** Numbers for a kernel. A row's is `values[row & mask]`, so that a constant needs only one. */
interface Operand extends Pick<NumberColumn, 'values' | 'scale' | 'unit' | 'length'> {
  mask: 0 | -1;
}

function operandOf(column: Column): Operand | undefined {
  const isConstant = column instanceof DictionaryColumn && column.entries.length === 1;
  const numbers = numbersOf(isConstant ? new ValueColumn(column.entries) : column);
  if (!numbers) return undefined;
  return {
    values: numbers.values,
    scale: numbers.scale,
    unit: numbers.unit,
    length: column.length,
    mask: isConstant ? 0 : -1,
  };
}

/** Undefined unless both hold numbers, and the operator is for those. */
export function operateOnNumbers(operator: BinaryOperator, first: Column, second: Column): Column | undefined {
  if (operator === 'and' || operator === 'or' || operator === '&' || operator === 'in') return undefined;
  const [a, b] = [operandOf(first), operandOf(second)];
  if (!a || !b) return undefined;
  if (Object.hasOwn(OUTCOMES, operator)) {
    return new DictionaryColumn(compare(a, b, new Uint8Array(OUTCOMES[operator as keyof typeof OUTCOMES])), BOOLEANS);
  }
  const exact =
    operator === '*'
      ? multiplyScaled(a, b)
      : operator === '+' || operator === '-'
        ? addScaled(a, b, operator === '+' ? 1 : -1)
        : undefined;
  return exact ?? rowByRow(OPERATIONS[operator], first, second);
}

/** For each comparison: where the left is less, equal or greater, where one side is null, and where both are. */
const OUTCOMES = {
  '<': [1, 0, 0, 0, 0],
  '<=': [1, 1, 0, 0, 0],
  '>': [0, 0, 1, 0, 0],
  '>=': [0, 1, 1, 0, 0],
  '=': [0, 1, 0, 0, 1],
  '!=': [1, 0, 1, 1, 0],
};

function compare(a: Operand, b: Operand, outcomes: Uint8Array): Uint8Array {
  const [left, right, results] = [a.values, b.values, new Uint8Array(a.length)];
  for (let row = 0; row < results.length; row++) {
    const x = left[row & a.mask] / a.unit;
    const y = right[row & b.mask] / b.unit;
    results[row] = outcomes[x < y ? 0 : x === y ? 1 : x > y ? 2 : Number.isNaN(x) && Number.isNaN(y) ? 4 : 3];
  }
  return results;
}

/** Undefined if any result has too many digits. */
function multiplyScaled(a: Operand, b: Operand): NumberColumn | undefined {
  if (a.scale === undefined || b.scale === undefined || a.scale + b.scale > MAX_SCALE) return undefined;
  const [left, right, results] = [a.values, b.values, new Float64Array(a.length)];
  for (let row = 0; row < results.length; row++) {
    if (Math.abs((results[row] = left[row & a.mask] * right[row & b.mask] + 0)) >= DIGIT_LIMIT) return undefined;
  }
  return new NumberColumn(results, a.scale + b.scale);
}

/** What brings both to the finer of their scales. */
function alignment(a: Operand, b: Operand): [aFactor: number, bFactor: number, scale: number] | undefined {
  if (a.scale === undefined || b.scale === undefined) return undefined;
  const scale = Math.max(a.scale, b.scale);
  return [POWERS_OF_TEN[scale - a.scale], POWERS_OF_TEN[scale - b.scale], scale];
}

function addScaled(a: Operand, b: Operand, sign: number): NumberColumn | undefined {
  const aligned = alignment(a, b);
  if (!aligned) return undefined;
  const [aFactor, bFactor, scale] = aligned;
  const [left, right, results] = [a.values, b.values, new Float64Array(a.length)];
  // One factor is 1, so a term too large to be exact makes the result too large.
  for (let row = 0; row < results.length; row++) {
    if (
      Math.abs((results[row] = left[row & a.mask] * aFactor + sign * right[row & b.mask] * bFactor + 0)) >= DIGIT_LIMIT
    )
      return undefined;
  }
  return new NumberColumn(results, scale);
}

function rowByRow(operation: (a: Value, b: Value) => Value, a: Column, b: Column): NumberColumn | undefined {
  const results = new Float64Array(a.length);
  for (let row = 0; row < results.length; row++) {
    const result = operation(a.at(row), b.at(row)) ?? NaN;
    if (typeof result !== 'number') return undefined;
    results[row] = result;
  }
  return numberColumn(results);
}

/** `a` where the mask is 1, else `b`. With no mask, `a` where it is not null. Undefined unless both are amounts. */
export function chooseNumbers(first: Column, second: Column, mask?: Uint8Array): NumberColumn | undefined {
  const [a, b] = [operandOf(first), operandOf(second)];
  const aligned = a && b && alignment(a, b);
  if (!aligned) return undefined;
  const [aFactor, bFactor, scale] = aligned;
  const [left, right, results] = [a.values, b.values, new Float64Array(a.length)];
  for (let row = 0; row < results.length; row++) {
    const isFirst = mask ? mask[row] === 1 : !Number.isNaN(left[row & a.mask]);
    if (
      Math.abs((results[row] = isFirst ? left[row & a.mask] * aFactor : right[row & b.mask] * bFactor)) >= DIGIT_LIMIT
    )
      return undefined;
  }
  return new NumberColumn(results, scale);
}

/** For each row the greater (`sign` 1) or the lesser (-1) of those that are not null. */
export function extremeNumbers(first: Column, second: Column, sign: number): NumberColumn | undefined {
  const [a, b] = [operandOf(first), operandOf(second)];
  if (!a || !b) return undefined;
  const [left, right, results] = [a.values, b.values, new Float64Array(a.length)];
  for (let row = 0; row < results.length; row++) {
    const x = left[row & a.mask] / a.unit;
    const y = right[row & b.mask] / b.unit;
    results[row] = Number.isNaN(x) || y * sign > x * sign ? y : x;
  }
  return numberColumn(results);
}
