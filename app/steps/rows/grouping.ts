import { nameAllocator, printFormula, type Expression } from '../../../workers/core/descriptions.ts';
import {
  chainFrom,
  findNode,
  groupsAround,
  patchConfig,
  type Config,
  type Graph,
  type PortRef,
  type StepNode,
} from '../../graph/index.ts';
import { fieldsOf, type FieldConfig } from '../../graph/value-codecs.ts';
import { figureFormula, readFigure } from '../../pickers/figures.ts';
import { columnNameFor } from '../../pickers/recipes.ts';
import { offeredFields, tryParse } from '../../pickers/terms.ts';
import type { StepContext } from '../view.ts';
import { keyFormula } from './dropped.ts';

/** The formulas that a Group by groups on: `[year, region]` is two. */
export function keysOfGroup(config: Config): string[] {
  if (typeof config.key !== 'string') return [];
  const expression = tryParse(config.key);
  return expression?.kind === 'list' && expression.items.length > 1 ? expression.items.map(printFormula) : [config.key];
}

function joinKeys(keys: readonly string[]): string | undefined {
  if (keys.length < 2) return keys[0];
  const items = keys.map(tryParse);
  return items.includes(undefined)
    ? `[${keys.join(', ')}]`
    : printFormula({ kind: 'list', items: items as Expression[] });
}

export function keyFields(keys: readonly string[], taken: readonly string[] = []): FieldConfig[] {
  const allocate = nameAllocator({ taken });
  return keys.map((key, index) => ({
    name: allocate(columnNameFor(key) ?? 'group'),
    expr: figureFormula(keys.length > 1 ? { is: 'key', index } : { is: 'key' }),
  }));
}

export const COUNT: FieldConfig = { name: 'count', expr: figureFormula({ is: 'count' }) };

/** A Group by with a Record of its key and these figures. */
export function groupWithRecord(key: string | undefined, figures: readonly FieldConfig[] = [COUNT]): Config {
  const names = figures.map(({ name }) => name);
  return {
    ...(key !== undefined && { key }),
    each: [{ op: 'dict', fields: [...keyFields([key ?? 'group'], names), ...figures] }],
  };
}

/** The first field that makes a likely key and is not one already. */
export function likelyKey({ graph, input, arriving }: StepContext): string | undefined {
  const used = keysAround(graph, input);
  const fields = offeredFields(arriving ?? { fields: [] }).filter(
    (field) => !field.isMany && !used.includes(keyFormula(field)),
  );
  const [field] = ['text', 'boolean', 'date', 'number', 'mixed'].flatMap((type) =>
    fields.filter((one) => one.type === type),
  );
  return field && keyFormula(field);
}

function keysAround(graph: Graph, link: PortRef | undefined): string[] {
  return groupsAround(graph, link).flatMap(({ config }) => keysOfGroup(config));
}

const isKeyField = ({ expr }: FieldConfig): boolean => readFigure(tryParse(expr))?.is === 'key';

/** Changes a Group by's keys, and with them the columns of its Record that show them. Names that the user gave stay. */
export function setKeys(graph: Graph, id: string, keys: readonly string[]): Graph {
  const old = keysOfGroup((findNode(graph, id) as StepNode).config);
  const changed = patchConfig(graph, id, { key: joinKeys(keys) });
  const record = chainFrom(graph, { node: id, port: 'each' }).find(({ type }) => type === 'dict');
  const fields = fieldsOf(record?.config);
  const first = fields.findIndex(isKeyField);
  if (!record || first < 0 || !keys.length) return changed;
  const others = fields.filter((field) => !isKeyField(field));
  const taken = others.map(({ name }) => name);
  const suggested = keyFields(old.length ? old : ['group'], taken);
  const shown = keyFields(keys, taken).map((field, index) => {
    const was =
      suggested[old.includes(keys[index]) ? old.indexOf(keys[index]) : keys.length === old.length ? index : -1];
    const name = fields.find(({ expr }) => was && expr === was.expr)?.name;
    return name === undefined || name === was.name ? field : { ...field, name };
  });
  return patchConfig(changed, record.id, { fields: others.toSpliced(first, 0, ...shown) });
}
