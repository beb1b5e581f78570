import { KIND_WORDS } from '../workers/core/data/dataset.ts';
import { FUNCTIONS, type FunctionName } from '../workers/core/formula/catalog.ts';
import { signatureOf } from '../workers/core/formula/parse.ts';
import { specJsonSchema } from '../workers/core/spec/json-schema.ts';
import { stepTable, type Op } from '../workers/core/spec/steps.ts';

// The parts of the manual that are written from the code. `npm run reference` renews them.

interface Schema {
  title?: string;
  description?: string;
  role?: string;
  type?: string;
  default?: unknown;
  const?: unknown;
  enum?: unknown[];
  $ref?: string;
  allOf?: (Schema & { then?: Schema })[];
  anyOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  definitions?: Record<string, Schema>;
}

const TYPE_WORDS: Record<string, string> = {
  string: 'text',
  integer: 'whole number',
  boolean: 'true or false',
  object: 'record',
};
const ROLE_WORDS: Record<string, string> = { formula: 'formula', steps: 'steps', source: 'input or flow' };

const code = (value: unknown): string => `\`${typeof value === 'string' ? value : JSON.stringify(value)}\``;
const row = (...cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
const table = (header: string[], rows: string[]): string =>
  [row(...header), row(...header.map(() => '---')), ...rows].join('\n');

type Definitions = Record<string, Schema>;

/** Zod invents a name such as `__schema0` for a recursive part that has none. A reader cannot look that up. */
const isAnonymous = (name: string): boolean => name.startsWith('__');

function typeOf(schema: Schema, definitions: Definitions): string {
  const inner = (part: Schema = {}): string => typeOf(part, definitions);
  const referred = (schema.$ref ?? schema.allOf?.[0].$ref)?.split('/').at(-1);
  if (referred)
    return isAnonymous(referred) ? inner(definitions[referred]) : `[${referred}](#${referred.toLowerCase()})`;
  if (schema.role && ROLE_WORDS[schema.role]) return ROLE_WORDS[schema.role];
  if (schema.enum ?? schema.const)
    return (schema.enum ?? [schema.const]).map((value) => code(JSON.stringify(value))).join(', ');
  if (schema.anyOf) return [...new Set(schema.anyOf.map(inner))].join(', or ');
  if (schema.type === 'array') return schema.items?.properties ? 'list' : `list of ${inner(schema.items)}`;
  return schema.type ? (TYPE_WORDS[schema.type] ?? schema.type) : 'any value';
}

function keyRows({ properties = {}, required = [] }: Schema, definitions: Definitions, prefix = ''): string[] {
  return Object.entries(properties).flatMap(([name, key]) => {
    if (name === 'op' && !prefix) return [];
    const fallback = required.includes(name) ? 'required' : key.default === undefined ? '' : code(key.default);
    const own = row(
      code(prefix + name),
      typeOf(key, definitions),
      fallback,
      key.description?.replaceAll('*', '\\*') ?? '',
    );
    return [own, ...keyRows(key.items ?? key, definitions, `${prefix}${name}${key.items ? '[]' : ''}.`)];
  });
}

function section(heading: string, schema: Schema, definitions: Definitions, lead = ''): string {
  const rows = keyRows(schema, definitions);
  const keys = rows.length ? table(['key', 'type', 'default', 'meaning'], rows) : '';
  return [heading, lead + (schema.description ?? ''), keys].join('\n\n');
}

export function stepReference(): string {
  const spec = specJsonSchema() as Schema;
  const { step, ...definitions } = spec.definitions ?? {};
  const named = Object.entries(definitions).filter(([name]) => !isAnonymous(name));
  const ops = Object.keys(stepTable) as Op[];
  const schemas = ops.map((_, index) => step.allOf?.[index].then ?? {});
  const overview = ops.map((op, index) =>
    row(
      `[${code(op)}](#${op.toLowerCase()})`,
      schemas[index].title ?? '',
      KIND_WORDS[stepTable[op].takes],
      KIND_WORDS[stepTable[op].gives],
    ),
  );
  return [
    '# Step reference',
    'Every key of a [spec](spec.md) and of its steps. `npm run reference` writes this page from the schema.',
    table(['op', 'on the canvas', 'takes', 'gives'], overview),
    section('## The spec', spec, definitions, 'The reading options under `inputs` are in [Files](files.md).'),
    '## Steps',
    ...ops.map((op, index) => section(`### ${op}`, schemas[index], definitions)),
    '## Parts of steps',
    ...named.map(([name, schema]) => section(`### ${name}`, schema, definitions)),
  ].join('\n\n');
}

/** The page with its table of functions renewed. */
export function withFunctionTable(page: string): string {
  const rows = (Object.keys(FUNCTIONS) as FunctionName[]).map((name) => {
    const { group, help, example } = FUNCTIONS[name];
    return row(group, code(signatureOf(name)), help, code(example));
  });
  return page.replace(
    /(?<=^## Functions\n\n)(\|.*\n)*/m,
    () => `${table(['kind', 'function', 'gives', 'example'], rows)}\n`,
  );
}
