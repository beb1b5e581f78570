import { materialize } from '../data/columns/selection.ts';
import { amended, warning } from '../data/problem.ts';
import { interned, isInherited } from '../data/record.ts';
import { isTruthy, type Path, type Value } from '../data/value.ts';
import { isAggregate, type FunctionName } from './catalog.ts';
import type { AggregateName } from './functions/accumulators.ts';
import { compileAggregate } from './functions/aggregates.ts';
import { dateFunctions } from './functions/dates.ts';
import { numberFunctions } from './functions/numbers.ts';
import { textFunctions } from './functions/text.ts';
import { asInteger } from './runtime/arguments.ts';
import type { CompiledFormula, Evaluate, Reach } from './runtime/compiled-formula.ts';
import { elementOf, fieldReader, type Probe, type Site } from './runtime/fields.ts';
import { OPERATIONS } from './runtime/operators.ts';
import { groupKey } from './runtime/scope.ts';
import { partsOf, type Expression } from './syntax/expression.ts';
import { printFormula } from './syntax/print.ts';

type Call = Extract<Expression, { kind: 'call' }>;
type PlainName = Exclude<FunctionName, AggregateName | 'if' | 'coalesce' | 'key' | 'outer'>;

/** Each of these is null if any of its arguments is. */
const PLAIN: Record<PlainName, (...args: Value[]) => Value> = {
  ...numberFunctions,
  ...textFunctions,
  ...dateFunctions,
};

function usesGroups(expression: Expression): boolean {
  const isGroupCall = expression.kind === 'call' && (expression.name === 'key' || expression.name === 'outer');
  return isGroupCall || partsOf(expression).some(usesGroups);
}

export function compileFormula(expression: Expression, reach: Reach, spec: Path): CompiledFormula {
  const compiler = new Compiler(reach, spec);
  const evaluate = compiler.compile(expression);
  const isField = expression.kind === 'field' && expression.of.kind === 'item' && !isInherited(expression.name);
  let columnName: string | undefined;
  return {
    evaluate,
    fieldName: isField ? interned(expression.name) : undefined,
    probes: compiler.probes,
    get columnName() {
      return (columnName ??= usesGroups(expression) ? '' : printFormula(expression)) || undefined;
    },
  };
}

class Compiler {
  readonly probes: Probe[] = [];

  constructor(
    private readonly reach: Reach,
    private readonly spec: Path,
  ) {}

  compile(expression: Expression): Evaluate {
    const site: Site = { spec: this.spec, ...(expression.range && { range: expression.range }) };
    switch (expression.kind) {
      case 'literal': {
        const { value } = expression;
        return () => value;
      }
      case 'item':
        return this.reach === 'whole' ? materialize : (item) => item as Value;
      case 'field': {
        const probe: Probe = { ...site, name: interned(expression.name), isFound: false, misses: [] };
        this.probes.push(probe);
        const read = fieldReader(probe);
        if (expression.of.kind === 'item' && this.reach === 'item') return read as Evaluate;
        const of = this.compile(expression.of);
        return (item, scope) => read(of(item, scope));
      }
      case 'index':
        return applying(elementOf, this.compile(expression.of), this.compile(expression.index), site);
      case 'list': {
        const items = expression.items.map((each) => this.compile(each));
        return (item, scope) => items.map((each) => each(item, scope));
      }
      case 'unary': {
        const operand = this.compile(expression.operand);
        if (expression.operator === '-') return applying(OPERATIONS['-'], () => 0, operand, site);
        return (item, scope) => !isTruthy(operand(item, scope));
      }
      case 'binary': {
        const { operator } = expression;
        const [left, right] = [this.compile(expression.left), this.compile(expression.right)];
        if (operator === 'and') return (item, scope) => isTruthy(left(item, scope)) && isTruthy(right(item, scope));
        if (operator === 'or') return (item, scope) => isTruthy(left(item, scope)) || isTruthy(right(item, scope));
        return applying(OPERATIONS[operator], left, right, site);
      }
      case 'call':
        return located(this.call(expression, site), site);
    }
  }

  private inner(expression: Expression, reach: Reach): CompiledFormula {
    const formula = compileFormula(expression, reach, this.spec);
    for (const probe of formula.probes) this.probes.push(probe);
    return formula;
  }

  private call({ name, args }: Call, site: Site): Evaluate {
    if (name === 'outer') return outer(this.inner(args[0], 'whole').evaluate, site);
    if (isAggregate(name)) {
      const value = args[0] && this.inner(args[0], 'item');
      return compileAggregate(name as AggregateName, value, args[1] && this.compile(args[1]));
    }
    const parts = args.map((arg) => this.compile(arg));
    if (name === 'coalesce') return coalesce(parts);
    if (name === 'key') {
      const [level = () => 0] = parts;
      return (item, scope) => groupKey(scope, asInteger(level(item, scope), 'key'));
    }
    if (name === 'if') {
      const [test, then, otherwise = () => null] = parts;
      return (item, scope) => (isTruthy(test(item, scope)) ? then(item, scope) : otherwise(item, scope));
    }
    return plain(PLAIN[name as PlainName], parts);
  }
}

function applying(operation: (a: Value, b: Value) => Value, left: Evaluate, right: Evaluate, site: Site): Evaluate {
  return located((item, scope) => operation(left(item, scope), right(item, scope)), site);
}

function located(evaluate: Evaluate, site: Site): Evaluate {
  return (item, scope) => {
    try {
      return evaluate(item, scope);
    } catch (error) {
      throw amended(error, (problem) => ({ ...site, ...problem }));
    }
  };
}

function plain(apply: (...args: Value[]) => Value, parts: readonly Evaluate[]): Evaluate {
  if (parts.length === 1) {
    const [only] = parts;
    return (item, scope) => {
      const value = only(item, scope);
      return value === null ? null : apply(value);
    };
  }
  return (item, scope) => {
    const values = parts.map((part) => part(item, scope));
    return values.includes(null) ? null : apply(...values);
  };
}

function coalesce(parts: readonly Evaluate[]): Evaluate {
  return (item, scope) => {
    for (const part of parts) {
      const value = part(item, scope);
      if (value !== null) return value;
    }
    return null;
  };
}

function outer(formula: Evaluate, site: Site): Evaluate {
  return (_item, scope) => {
    if (!scope.group) {
      scope.warn({ ...warning('outer(…) is empty here, as it stands in no group.'), ...site });
      return null;
    }
    const { grouping } = scope.group;
    let value = grouping.outerValues.get(formula);
    if (value === undefined) grouping.outerValues.set(formula, (value = formula(grouping.items, grouping.scope)));
    return value;
  };
}
