import { nameAllocator, type AnyStep } from '../../../workers/core/descriptions.ts';
import {
  chainFrom,
  findNode,
  followRename,
  groupsAround,
  insertStep,
  patchConfig,
  removeNodes,
  type Config,
  type Graph,
  type StepNode,
} from '../../graph/index.ts';
import { fieldsOf, type FieldConfig } from '../../graph/value-codecs.ts';
import { figureFormula, nameFor, readFigure } from '../../pickers/figures.ts';
import { columnNameFor } from '../../pickers/recipes.ts';
import { offeredFields, termFormula, tryParse } from '../../pickers/terms.ts';
import type { StepContext } from '../view.ts';
import { keyFormula, type Dropped } from './dropped.ts';
import { COUNT, groupWithRecord, keyFields, keysOfGroup } from './grouping.ts';

// Edits to the fields of a Record or an Add fields node.

/** What a field is made of: a formula, or steps of its own, of which this is the first. */
export type Content = ({ expr: string } | { step: AnyStep | undefined }) & { name?: string };

const fieldsIn = (graph: Graph, id: string): FieldConfig[] => fieldsOf((findNode(graph, id) as StepNode).config);

function withoutSteps(graph: Graph, id: string, field: FieldConfig | undefined): Graph {
  const chain = field?.steps === undefined ? [] : chainFrom(graph, { node: id, port: field.steps });
  return removeNodes(
    graph,
    chain.map((node) => node.id),
  );
}

const UNNAMED = 'field';

function isSuggested({ name, expr }: FieldConfig): boolean {
  const stem = name.replace(/_\d+$/, '');
  return stem === UNNAMED || [name, stem].includes(columnNameFor(expr) ?? UNNAMED);
}

/** Sets the field at an index, or adds one at the end. `taken` are further names that a suggested name avoids. */
export function putField(graph: Graph, id: string, index: number, content: Content, taken: string[] = []): Graph {
  const fields = fieldsIn(graph, id);
  const old = fields.at(index);
  const others = fields.filter((field) => field !== old);
  const wanted = content.name ?? ('expr' in content ? columnNameFor(content.expr) : undefined);
  const allocate = nameAllocator({ taken: [...taken, ...others.map(({ name }) => name)] });
  // A field that has the name of a column replaces that column, and must go on doing so.
  const name =
    old && (!isSuggested(old) || wanted === undefined || taken.includes(old.name))
      ? old.name
      : allocate(wanted ?? UNNAMED);
  const set = (field: FieldConfig): Graph => {
    const put = patchConfig(withoutSteps(graph, id, old), id, { fields: fields.toSpliced(index, 1, field) });
    return followRename(put, id, old?.name ?? name, name, index + 1);
  };
  if ('expr' in content) return set({ name, expr: content.expr });
  const port = nameAllocator({ taken: others.flatMap(({ steps }) => steps ?? []) })(UNNAMED);
  const changed = set({ name, steps: port });
  return content.step ? insertStep(changed, { link: { node: id, port }, before: [] }, content.step).graph : changed;
}

export function renameField(graph: Graph, id: string, index: number, wanted: string): Graph {
  const fields = fieldsIn(graph, id);
  const name = nameAllocator({ taken: fields.toSpliced(index, 1).map((field) => field.name) })(wanted);
  const renamed = patchConfig(graph, id, { fields: fields.with(index, { ...fields[index], name }) });
  return followRename(renamed, id, fields[index].name, name, index + 1);
}

export function moveField(graph: Graph, id: string, from: number, to: number): Graph {
  const fields = fieldsIn(graph, id);
  return patchConfig(graph, id, { fields: fields.toSpliced(from, 1).toSpliced(to, 0, fields[from]) });
}

export function removeField(graph: Graph, id: string, index: number): Graph {
  const fields = fieldsIn(graph, id);
  return patchConfig(withoutSteps(graph, id, fields[index]), id, { fields: fields.toSpliced(index, 1) });
}

/** The figures that a Record has, for the groups inside it to have too. */
function figuresOf(config: Config): FieldConfig[] {
  const figures = fieldsOf(config).filter(({ expr }) => (readFigure(tryParse(expr))?.is ?? 'key') !== 'key');
  return figures.length ? figures : [COUNT];
}

export function innerGroups(config: Config, key: string): Content {
  return { name: `by ${nameFor(key) ?? 'group'}`, step: { op: 'groupby', ...groupWithRecord(key, figuresOf(config)) } };
}

/** A column for each value of the key, holding the Record's last figure. */
export function pivot(config: Config, key: string): Content {
  const { name, expr } = figuresOf(config).at(-1) as FieldConfig;
  const step = { op: 'groupby', key, each: [{ op: 'apply', expr }], as: 'object' };
  return { name: `${name} by ${nameFor(key) ?? 'group'}`, step };
}

/** The choices that show the keys of the group that a Record is in. */
export function ownKeys({ graph, input }: Pick<StepContext, 'graph' | 'input'>): { key: string; field: FieldConfig }[] {
  const keys = keysOfGroup(groupsAround(graph, input)[0]?.config ?? {});
  return keyFields(keys).map((field, index) => ({ key: keys[index], field }));
}

/** For a list, a number becomes its sum and any other field a grouping. For one item, the field itself. */
export function contentFor(field: Dropped, site: StepContext & { node: StepNode }): Content {
  if (site.node.type !== 'dict' || (site.arriving && site.arriving.shape !== 'list')) return { expr: field.formula };
  const own = ownKeys(site).find(({ key }) => key === field.formula || key === keyFormula(field));
  if (own) return own.field as Content;
  if (field.type === 'number') return { expr: figureFormula({ is: 'sum', path: field.path }) };
  if (field.type === 'list' || field.type === 'record') return { name: field.path.at(-1), expr: field.formula };
  return innerGroups(site.node.config, keyFormula(field));
}

const FIELDS_OF_A_NEW_RECORD = 24;

/** For a list, its group's key and a count. For one item, its first fields, to remove or rename. */
export function firstFields(site: StepContext, isOfOneItem = site.arriving?.shape === 'record'): FieldConfig[] {
  if (!isOfOneItem) return [...ownKeys(site).map(({ field }) => field), COUNT];
  return offeredFields(site.arriving ?? { fields: [] })
    .filter(({ path }) => path.length === 1)
    .slice(0, FIELDS_OF_A_NEW_RECORD)
    .map(({ path }) => ({ name: path[0], expr: termFormula({ path }) }));
}
