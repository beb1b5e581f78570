import { stringifyJson } from '../data/stringify-json.ts';
import type { Value } from '../data/value.ts';
import type { SqlColumnType } from './column-type.ts';
import { postgres } from './dialects.ts';
import { quoteText } from './quote.ts';

const isJson = (type: SqlColumnType): boolean => postgres.types[type].startsWith('json');

/** The value as the text that PostgreSQL reads for a column of this type: for a parameter, or for COPY. */
function postgresText(value: Value, type: SqlColumnType): string | null {
  if (value === null) return null;
  return typeof value === 'string' && !isJson(type) ? value : stringifyJson(value);
}

export function postgresLiteral(value: Value, type: SqlColumnType): string {
  const text = postgresText(value, type);
  if (text === null) return 'NULL';
  return type === 'text' || isJson(type) ? quoteText(text) : text;
}
