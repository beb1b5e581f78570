import { materialize } from '../data/columns/selection.ts';
import { amended } from '../data/problem.ts';
import { interned } from '../data/record.ts';
import { stringifyJson } from '../data/stringify-json.ts';
import { isTruthy, type Path, type Value } from '../data/value.ts';
import { FUNCTIONS, isOfKind, type FunctionName } from './catalog.ts';
import { evaluateColumns } from './evaluate-columns.ts';
import type { CallToCompile } from './functions/definition.ts';
import type { CompiledFormula, Evaluate, Reach } from './runtime/compiled-formula.ts';
import { elementOf, fieldReader, type Probe, type Site } from './runtime/fields.ts';
import { OPERATIONS } from './runtime/operators.ts';
import { boundValuesOf, partsOf, type Expression } from './syntax/expression.ts';
import { printFormula } from './syntax/print.ts';

function usesGroups(expression: Expression): boolean {
  const isGroupCall = expression.kind === 'call' && isOfKind(expression.name, 'group');
  return isGroupCall || partsOf(expression).some(usesGroups);
}

function usesWholeItem(expression: Expression): boolean {
  if (expression.kind === 'field' && expression.of.kind === 'item') return false;
  return expression.kind === 'item' || partsOf(expression).some(usesWholeItem);
}

function nameOf(expression: Expression): string {
  const bound = boundValuesOf(expression);
  return printFormula(expression) + (bound.length ? stringifyJson(bound) : '');
}

export function compileFormula(expression: Expression, reach: Reach, spec: Path): CompiledFormula {
  const compiler = new Compiler(reach, spec);
  const evaluate = compiler.compile(expression);
  let columnName: string | undefined;
  const isByGroup = usesGroups(expression);
  return {
    evaluate,
    probes: compiler.probes,
    usesGroups: isByGroup,
    onColumns: (source) => evaluateColumns(expression, source, (part) => compileFormula(part, 'item', spec)),
    get columnName() {
      return (columnName ??= isByGroup || usesWholeItem(expression) ? '' : nameOf(expression)) || undefined;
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
      case 'call': {
        const { bound } = expression;
        if (bound) return () => bound.value;
        const evaluate = compileCall({
          name: expression.name,
          args: expression.args,
          site,
          compile: (argument) => this.compile(argument),
          compileApart: (argument, reach) => this.compileApart(argument, reach),
        });
        return located(evaluate, site);
      }
    }
  }

  private compileApart(expression: Expression, reach: Reach): CompiledFormula {
    const formula = compileFormula(expression, reach, this.spec);
    for (const probe of formula.probes) this.probes.push(probe);
    return formula;
  }
}

function compileCall(call: CallToCompile): Evaluate {
  try {
    return FUNCTIONS[call.name as FunctionName].compile(call);
  } catch (error) {
    throw amended(error, (problem) => ({ ...call.site, ...problem }));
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
