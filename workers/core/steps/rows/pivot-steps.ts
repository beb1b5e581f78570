import { nameAllocator } from '../../data/names.ts';
import { EspalierError } from '../../data/problem.ts';
import type { Path } from '../../data/value.ts';
import { isOfKind } from '../../formula/catalog.ts';
import { parseFormula } from '../../formula/parse.ts';
import { fieldExpression, partsOf, withParts, type Expression } from '../../formula/syntax/expression.ts';
import { fieldFormula, printFormula } from '../../formula/syntax/print.ts';
import type { AnyStep } from '../definition/bound.ts';

export interface PivotField {
  name: string;
  expr: string;
  sortBy?: string;
  desc?: boolean;
  top?: number;
}

export interface PivotValue {
  name: string;
  expr: string;
  share?: 'parent' | 'row' | 'column' | 'total';
}

export interface Pivot {
  rows?: PivotField[];
  columns?: PivotField[];
  values: PivotValue[];
  totals?: boolean;
  layout?: 'outline' | 'flat';
}

type Field = { name: string } & ({ expr: string } | { steps: AnyStep[] });

const EMPTY_KEY = '(empty)';

const record = (fields: Field[]): AnyStep => ({ op: 'dict', fields });
const apply = (expr: string): AnyStep => ({ op: 'apply', expr });
const named = (name: string): string => fieldFormula([name]);
const call = (name: string, ...args: Expression[]): Expression => ({ kind: 'call', name, args });
const keyAbove = (levels: number): string => (levels ? `key(${levels})` : 'key()');

/** The Group by, Record and other steps that a pivot means. `written` is told where each formula stands in the pivot. */
export function expandPivot(pivot: Pivot, written: (formula: string, ...key: Path) => unknown = () => {}): AnyStep[] {
  const formulas = (['rows', 'columns', 'values'] as const).flatMap((well) =>
    (pivot[well] ?? []).flatMap((field, index) =>
      Object.entries(field).flatMap(([key, formula]) =>
        key === 'expr' || key === 'sortBy' ? (written(formula, well, index, key), [formula as string]) : [],
      ),
    ),
  );
  // Others are built from these, so a faulty one is left to report itself, once.
  const faulty = formulas.filter((formula) => !parses(formula));
  return faulty.length ? faulty.map(apply) : new PivotSteps(pivot).steps(formulas);
}

function parses(formula: string): boolean {
  try {
    parseFormula(formula);
    return true;
  } catch (error) {
    if (error instanceof EspalierError) return false;
    throw error;
  }
}

const callsIn = (expression: Expression): string[] => [
  ...(expression.kind === 'call' ? [expression.name] : []),
  ...partsOf(expression).flatMap(callsIn),
];

/** A figure of a group as a window formula, which gives each row that of its division. */
function overDivision(expression: Expression): Expression {
  if (expression.kind === 'call' && isOfKind(expression.name, 'aggregate')) return call('across', expression);
  return withParts(expression, partsOf(expression).map(overDivision));
}

class PivotSteps {
  private readonly rows: PivotField[];
  private readonly columns: PivotField[];
  private readonly values: PivotValue[];
  /** Names for fields that only carry something from one step to another. */
  private readonly spareName: (name: string) => string;
  /** The steps that come first, and give each row the wholes that its shares are of. */
  private readonly windows = new Map<string, { name: string; step: AnyStep }>();

  constructor(private readonly pivot: Pivot) {
    ({ rows: this.rows = [], columns: this.columns = [], values: this.values } = pivot);
    const taken = [...this.rows, ...this.columns, ...this.values].map(({ name }) => name);
    this.spareName = (name) => nameAllocator({ taken })(name);
  }

  steps(formulas: readonly string[]): AnyStep[] {
    const { layout, totals } = this.pivot;
    const isFlat = layout === 'flat';
    let body: AnyStep[];
    if (this.rows.length && (isFlat || !totals))
      body = isFlat ? this.flattened(this.rows, this.flatFields()) : this.outlineLevel(0);
    else {
      body = [record(isFlat ? this.flatFields() : this.outlineFields(0))];
      // `outer` and `grand` reach the rows only from inside a Group by.
      const looksOut = formulas.some((formula) =>
        callsIn(parseFormula(formula)).some((name) => name === 'outer' || name === 'grand'),
      );
      if (looksOut) body = [{ op: 'groupby', key: 'true', each: body }, apply('$[0]')];
      if (isFlat) body.push(apply('[$]'));
    }
    if (isFlat && this.columns.length) body.push({ op: 'spread', field: this.spareName('cells') });
    return [...[...this.windows.values()].map(({ step }) => step), ...body];
  }

  /** A record with these fields for each group, in the field's order. One of them must hold the key, as `keyName`. */
  private grouped({ expr, sortBy, desc, top }: PivotField, keyName: string, fields: Field[]): AnyStep[] {
    const shown = fields.find((field) => 'expr' in field && field.expr === sortBy);
    const hidden = sortBy !== undefined && !shown ? [{ name: this.spareName('order'), expr: sortBy }] : [];
    const names = [...(shown ? [shown] : hidden).map(({ name }) => name), keyName];
    return [
      { op: 'groupby', key: expr, each: [record([...fields, ...hidden])] },
      {
        op: 'sort',
        by: names.map((name, at) => ({ expr: named(name), ...(desc && at === 0 && { desc }), natural: true })),
      },
      ...(top === undefined ? [] : [{ op: 'limit', count: top }]),
      ...hidden.map(({ name }) => ({ op: 'select', drop: [name] })),
    ];
  }

  /** A record for each innermost group of these levels: their keys, and then the fields. */
  private flattened(levels: readonly PivotField[], fields: Field[], depth = 0): AnyStep[] {
    const level = levels[depth];
    if (depth === levels.length - 1) {
      return this.grouped(level, level.name, [
        ...levels.map(({ name }, at) => ({ name, expr: keyAbove(depth - at) })),
        ...fields,
      ]);
    }
    const inner = this.spareName('rows');
    return [
      ...this.grouped(level, level.name, [
        { name: level.name, expr: 'key()' },
        { name: inner, steps: this.flattened(levels, fields, depth + 1) },
      ]),
      { op: 'unnest', field: inner },
      { op: 'map', expr: named(inner) },
    ];
  }

  private outlineLevel(depth: number): AnyStep[] {
    const level = this.rows[depth];
    return this.grouped(level, level.name, [{ name: level.name, expr: 'key()' }, ...this.outlineFields(depth + 1)]);
  }

  /** The fields of a group that stands within so many of the row fields. */
  private outlineFields(depth: number): Field[] {
    const heading = this.columns.map(({ name }) => name).join(' / ');
    const byColumn = (value: PivotValue): Field => ({
      name: `${value.name} by ${heading}`,
      steps: this.cells(apply(this.cellFormula(value, depth)), false),
    });
    const below = this.rows.at(depth);
    return [
      ...this.totalFields(depth),
      ...(this.columns.length ? this.values.map(byColumn) : []),
      ...(below ? [{ name: `by ${below.name}`, steps: this.outlineLevel(depth) }] : []),
    ];
  }

  private flatFields(): Field[] {
    const depth = this.rows.length;
    if (!this.columns.length) return this.totalFields(depth);
    const figures = this.values.map((value) => ({ name: value.name, expr: this.cellFormula(value, depth) }));
    const cells = this.cells(figures.length > 1 ? record(figures) : apply(figures[0].expr), true);
    return [{ name: this.spareName('cells'), steps: cells }, ...(this.pivot.totals ? this.totalFields(depth) : [])];
  }

  private totalFields(depth: number): Field[] {
    return this.values.map(({ name, expr, share }) => {
      const levelsUp = share === 'row' ? 0 : share === 'parent' ? Math.min(1, depth) : depth;
      return { name, expr: share ? shareFormula(expr, above(expr, levelsUp)) : expr };
    });
  }

  private cellFormula({ expr, share }: PivotValue, depth: number): string {
    if (!share) return expr;
    if (share === 'row' || share === 'total') return shareFormula(expr, above(expr, share === 'row' ? 1 : depth + 1));
    // The rows of its column are in other groups, so a window works that figure out beforehand.
    const within = share === 'parent' ? this.rows.slice(0, Math.max(0, depth - 1)) : [];
    const by = `[${[...within.map((field) => field.expr), this.columnKey(this.columns.map((field) => field.expr))].join(', ')}]`;
    const whole = printFormula(overDivision(parseFormula(expr)));
    const key = JSON.stringify([by, whole]);
    const name = this.windows.get(key)?.name ?? `whole of share ${this.windows.size + 1}`;
    this.windows.set(key, { name, step: { op: 'window', by, fields: [{ name, expr: whole }] } });
    return shareFormula(expr, call('first', fieldExpression([name])));
  }

  private columnKey(parts: readonly string[]): string {
    const texts = parts.map((part) =>
      call('coalesce', call('text', parseFormula(part)), { kind: 'literal', value: EMPTY_KEY }),
    );
    return texts.map(printFormula).join(' & " / " & ');
  }

  /** A record by column key. It has every column of the table if it must, or if their order is not that of their names. */
  private cells(each: AnyStep, hasEvery: boolean): AnyStep[] {
    const { columns } = this;
    const groupby = { op: 'groupby', key: this.columnKey(columns.map(({ expr }) => expr)), as: 'object', each: [each] };
    if (!hasEvery && columns.every(({ sortBy, desc, top }) => sortBy === undefined && !desc && top === undefined)) {
      return [{ op: 'sort', by: columns.map(({ expr }) => ({ expr, natural: true })) }, groupby];
    }
    const keysFrom = [
      ...this.flattened(columns, []),
      { op: 'map', expr: this.columnKey(columns.map(({ name }) => named(name))) },
    ];
    return [{ ...groupby, keysFrom }];
  }
}

function above(formula: string, levels: number): Expression {
  return levels ? call('outer', above(formula, levels - 1)) : parseFormula(formula);
}

function shareFormula(part: string, whole: Expression): string {
  return printFormula({ kind: 'binary', operator: '/', left: parseFormula(part), right: whole });
}
