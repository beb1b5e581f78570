import { fixed, type ScalarFunction } from './arguments.ts';
import { onlyIf, sql } from './fragment.ts';
import { binary, isPresent } from './operators.ts';
import { UnsupportedSqlError } from './query.ts';
import { asDouble, hasType, literal } from './scalars.ts';
import { shared } from './shared.ts';
import { counter, scalar, type SqlValue } from './sql-value.ts';

/** No higher power of two fits DuckDB's widest integer. */
const MAX_EXPONENT = 126;

const sqrt: ScalarFunction = ({ query }, number) => {
  const root = shared(
    query.dialect,
    [asDouble(number, 'sqrt() of')],
    (x) => sql`sqrt(CASE WHEN ${x} >= 0 THEN ${x} END)`,
  );
  return scalar('number', root, true);
};

/** Only the powers that need no `pow`, whose last digit differs from one library to the next. */
const power: ScalarFunction = (scope, base, exponent) => {
  const times = fixed(exponent, 'power() with an exponent');
  const double = scalar('number', asDouble(base, 'power() of'), true);
  if (times === 0) return counter(onlyIf(isPresent(base), '1'));
  if (times === 0.5) return sqrt(scope, base);
  if (times === -1) return binary(scope, '/', literal(scope.query, 1), double);
  const most = hasType(base, 'integer') ? MAX_EXPONENT : 2;
  if (typeof times !== 'number' || !Number.isInteger(times) || times < 0 || times > most) {
    throw new UnsupportedSqlError(`power() with the exponent ${times}, whose last digit may differ`);
  }
  const factor = hasType(base, 'integer') ? base : double;
  return new Array<SqlValue>(times).fill(factor).reduce((product, next) => binary(scope, '*', product, next));
};

export const NUMBER_FUNCTIONS = { power, sqrt };
