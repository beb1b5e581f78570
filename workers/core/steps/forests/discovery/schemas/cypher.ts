import { uniqueNames, type NameRules } from '../../../../data/names.ts';
import { warning, type Problem } from '../../../../data/problem.ts';
import { stringifyJson } from '../../../../data/stringify-json.ts';
import type { Value } from '../../../../data/value.ts';
import type { GroupRows, Instances } from './instances.ts';
import { ID, pairsOf } from './tabulate.ts';

const ITEMS_PER_STATEMENT = 500;
/** Neo4j refuses to store a value of over about 8 kB in an indexed property. */
const MAX_INDEXED_LENGTH = 2000;

// Cypher reads \u0060 as a backtick even inside a quoted name, so no name keeps a backslash.
const NAMES: NameRules = { fit: (name, suffix) => (name.replace(/[\\\p{Cc}]/gu, '_') || '_') + suffix };

const quote = (name: string): string => `\`${name.replaceAll('`', '``')}\``;

/** A Neo4j property cannot hold a map, a mixed list or an integer beyond 64 bits, so those become text. */
function literal(value: Value): string {
  if (typeof value === 'bigint') return BigInt.asIntN(64, value) === value ? String(value) : `"${value}"`;
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    return value.toExponential().replace('+', '');
  }
  return JSON.stringify(typeof value === 'object' ? stringifyJson(value) : value);
}

/** A group with its names as Cypher writes them. */
interface NodeKind {
  group: GroupRows;
  label: string;
  properties: string[];
}

type Warn = (problem: Problem) => void;

function quotedNames(wanted: string[], warn: Warn): string[] {
  return uniqueNames(wanted, NAMES).map((name, i) => {
    if (name !== wanted[i]) warn(warning(`In Cypher, ${JSON.stringify(wanted[i])} is written as "${name}".`));
    return quote(name);
  });
}

function nodeKinds({ groups }: Instances, warn: Warn): NodeKind[] {
  const labels = quotedNames([...groups.keys()], warn);
  return [...groups.values()].map((group, i) => {
    return { group, label: labels[i], properties: quotedNames([ID, ...group.columns.keys()], warn).slice(1) };
  });
}

const constraint = ({ label }: NodeKind): string =>
  `CREATE CONSTRAINT IF NOT EXISTS FOR (n:${label}) REQUIRE n.${ID} IS UNIQUE;\n`;

function indexes({ group, label, properties }: NodeKind): string[] {
  const isShort = (value: Value | undefined): boolean =>
    typeof value === 'string' ? value.length <= MAX_INDEXED_LENGTH : typeof value !== 'object';
  return properties
    .filter((_, column) => group.rows.every((row) => isShort(row[column])))
    .map((property) => `CREATE INDEX IF NOT EXISTS FOR (n:${label}) ON (n.${property});\n`);
}

/** A script that creates the constraints and indexes. */
export function schemaCypher(instances: Instances): string {
  return nodeKinds(instances, () => {})
    .flatMap((kind) => [constraint(kind), ...indexes(kind)])
    .join('');
}

function unwind(items: string[], rest: string): string[] {
  const statements: string[] = [];
  for (let start = 0; start < items.length; start += ITEMS_PER_STATEMENT) {
    statements.push(`\nUNWIND [\n  ${items.slice(start, start + ITEMS_PER_STATEMENT).join(',\n  ')}\n] ${rest};\n`);
  }
  return statements;
}

/** A script that creates a node for each row and an edge for each link. */
export function graphCypher(instances: Instances, warn: Warn): string {
  const kinds = nodeKinds(instances, warn);
  const labels = new Map(kinds.map(({ group, label }) => [group.name, label]));
  const nodes = kinds.flatMap(({ group, label, properties }) => {
    const maps = group.rows.map((row, number) => {
      const fields = row.flatMap((value, column) => `${properties[column]}: ${literal(value)}`);
      return `{${[`${ID}: ${number + 1}`, ...fields].join(', ')}}`;
    });
    return unwind(maps, `AS row\nCREATE (n:${label}) SET n = row`);
  });
  const names = [...new Set(instances.relations.map((relation) => relation.name))];
  const types = quotedNames(names, warn);
  const edges = instances.relations.flatMap((relation) => {
    const end = (variable: string, group: string, side: number): string =>
      `MATCH (${variable}:${labels.get(group)} {${ID}: link[${side}]})`;
    const create = `CREATE (a)-[:${types[names.indexOf(relation.name)]}]->(b)`;
    const pairs = pairsOf(relation).map(([left, right]) => `[${left + 1}, ${right + 1}]`);
    return unwind(pairs, ['AS link', end('a', relation.left, 0), end('b', relation.right, 1), create].join('\n'));
  });
  return [...kinds.map(constraint), ...nodes, ...edges].join('');
}
