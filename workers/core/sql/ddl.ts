import type { Problem } from '../data/problem.ts';
import type { Tables } from '../data/tables.ts';
import { postgres, type SqlDialect } from './dialects.ts';
import { layOut, type SqlForeignKey, type SqlTable } from './layout.ts';
import { quoteName, quoteNames } from './quote.ts';

/** The primary key and the unique keys. */
export function keyClauses({ primaryKey, uniqueKeys }: SqlTable): string[] {
  const unique = uniqueKeys.map((key) => `UNIQUE (${quoteNames(key)})`);
  return primaryKey.length ? [`PRIMARY KEY (${quoteNames(primaryKey)})`, ...unique] : unique;
}

export function foreignKeyClause({ columns, references, referencedColumns }: SqlForeignKey): string {
  const target = `${quoteName(references.name)} (${quoteNames(referencedColumns)})`;
  return `FOREIGN KEY (${quoteNames(columns)}) REFERENCES ${target}`;
}

/** `comment` is one line. */
export function createTable(table: SqlTable, dialect: SqlDialect, clauses: string[] = [], comment?: string): string {
  const columns = table.columns.map(({ name, type }) => `${quoteName(name)} ${dialect.types[type]}`.trimEnd());
  const body = [...columns, ...clauses].map((line) => `  ${line}`).join(',\n');
  return `CREATE TABLE ${quoteName(table.name)} (\n${comment ? `  -- ${comment}\n` : ''}${body}\n);`;
}

export function addConstraint(table: SqlTable, clause: string): string {
  return `ALTER TABLE ${quoteName(table.name)} ADD ${clause};`;
}

/** A PostgreSQL script that creates the empty tables. Foreign keys that close a cycle are added afterwards. */
export function schemaSql(data: Tables, warn: (problem: Problem) => void = () => {}): string {
  const created = new Set<SqlTable>();
  const started = new Set<SqlTable>();
  const statements: string[] = [];
  const later: string[] = [];
  const create = (table: SqlTable): void => {
    if (started.has(table)) return;
    started.add(table);
    for (const key of table.foreignKeys) create(key.references);
    created.add(table);
    const clauses = keyClauses(table);
    for (const key of table.foreignKeys) {
      if (created.has(key.references)) clauses.push(foreignKeyClause(key));
      else later.push(addConstraint(table, foreignKeyClause(key)));
    }
    statements.push(createTable(table, postgres, clauses));
  };
  layOut(data, postgres, warn).forEach(create);
  return [...statements, ...later].map((statement) => `${statement}\n`).join('\n');
}
