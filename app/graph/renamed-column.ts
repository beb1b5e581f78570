import {
  fieldEntries,
  fieldFormula,
  isRecord,
  partsOf,
  recordOf,
  type Expression,
} from '../../workers/core/descriptions.ts';
import { patchConfig, updateResult } from './edit.ts';
import { replaceParts, withFormulasIn } from './formulas.ts';
import { isStepOrPart, type Config, type Graph, type PortRef, type ResultNode, type StepNode } from './graph.ts';
import { fieldsOf } from './value-codecs.ts';
import { childrenAt, findNode } from './walk.ts';

/** Steps that give their rows with the columns that they came with. */
const PASSING = ['filter', 'sort', 'distinct', 'limit', 'hierarchy'];

/** `depth` is how many groups have been entered since the column was made: `outer` sees it no further out than that. */
function readsOf(part: Expression, name: string, depth: number): Expression[] {
  if (part.kind === 'field' && part.of.kind === 'item') return part.name === name ? [part] : [];
  const left = part.kind === 'call' && ['outer', 'grand'].includes(part.name) ? depth - 1 : depth;
  return left < 0 ? [] : partsOf(part).flatMap((inner) => readsOf(inner, name, left));
}

/**
 * After a step's column has got a new name, has what comes later read it by that name. It is followed until a step
 * drops it, makes another of either name, or mixes it with other rows. `fromField` is the step's own first field that
 * sees it.
 */
export function followRename(start: Graph, id: string, old: string, name: string, fromField = Infinity): Graph {
  let graph = start;
  const renamed = (key: unknown): unknown => (key === old ? name : key);
  const isEither = (key: unknown): boolean => key === old || key === name;
  const lists = (names: unknown): boolean => Array.isArray(names) && names.includes(old);
  const inList = (names: unknown): unknown => (Array.isArray(names) ? [...new Set(names.map(renamed))] : names);
  const inKeys = <Entry>(record: Readonly<Record<string, Entry>>): Record<string, Entry> =>
    recordOf(fieldEntries(record).map(([key, entry]) => [key === old ? name : key, entry]));
  const inFormulas = (config: Config, depth: number): Config =>
    withFormulasIn(config, (formula) =>
      replaceParts(
        formula,
        (whole) => readsOf(whole, old, depth),
        () => fieldFormula([name]),
      ),
    );

  function inReport({ id, report }: ResultNode): void {
    const { formats, chart } = report ?? {};
    // A format is for the columns of that name at every level.
    const isStillMade = graph.nodes.some(
      (node) => isStepOrPart(node) && fieldsOf(node.config).some((field) => field.name === old),
    );
    const changes = {
      ...(formats && Object.hasOwn(formats, old) && { formats: { ...(isStillMade && formats), ...inKeys(formats) } }),
      ...(chart?.measure === old && { chart: { ...chart, measure: name } }),
    };
    if (Object.keys(changes).length) graph = updateResult(graph, id, { report: { ...report, ...changes } });
  }

  // This, `through` and `along` say whether the column comes out at the other end.
  function throughFields({ id, type, config }: StepNode, depth: number, from = 0): boolean {
    let isSeen = true;
    const fields = fieldsOf(config).map((field, index) => {
      if (index < from || !isSeen) return field;
      if (field.steps !== undefined) along({ node: id, port: field.steps }, depth);
      isSeen = type === 'dict' || !isEither(field.name);
      return { ...field, ...(field.expr !== undefined && inFormulas({ expr: field.expr }, depth)) };
    });
    graph = patchConfig(graph, id, { fields });
    return isSeen && type !== 'dict';
  }

  function through(node: StepNode, depth: number): boolean {
    const { id, type, config } = node;
    const patch = (changes: Config): void => void (graph = patchConfig(graph, id, changes));
    const { keep, drop, columns, rename, on, field } = config;
    switch (type) {
      case 'dict':
      case 'compute':
      case 'window':
        patch(inFormulas({ by: config.by, order: config.order }, depth));
        return throughFields(node, depth);
      case 'select': {
        const names = isRecord(rename) ? rename : {};
        patch({ keep: inList(keep), drop: inList(drop), rename: rename && inKeys(names) });
        const isReplaced = fieldEntries(names).some(([from, to]) => from === old || isEither(to));
        return (keep ? lists(keep) : !lists(drop)) && !isReplaced;
      }
      case 'unpivot':
        patch({ keep: inList(keep), columns: inList(columns) });
        return (keep ? lists(keep) : !lists(columns)) && ![config.names, config.values].some(isEither);
      case 'join':
        if (Array.isArray(on))
          patch({ on: on.map((pair: Config) => ({ ...pair, ...inFormulas({ left: pair.left }, depth) })) });
        return true;
      case 'lookup':
        patch(inFormulas({ key: config.key }, depth));
        return !isEither(config.as);
      case 'unnest':
      case 'spread':
        patch({ field: renamed(field) });
        return type === 'unnest' || field !== old;
      case 'groupby':
        patch(inFormulas(config, depth));
        for (const port of ['each', 'keysFrom']) along({ node: id, port }, depth + 1);
        return false;
      case 'map':
        patch(inFormulas(config, depth));
        return config.expr === undefined && along({ node: id, port: 'steps' }, depth);
      case 'pivot':
      case 'apply':
        patch(inFormulas(config, type === 'pivot' ? Infinity : depth));
        return false;
      default:
        if (PASSING.includes(type)) patch(inFormulas(config, depth));
        return PASSING.includes(type);
    }
  }

  function along(link: PortRef, depth: number): boolean {
    return childrenAt(graph, link)
      .map((node) => {
        if (node.kind === 'result') inReport(node);
        return (node.kind === 'result' || through(node, depth)) && along({ node: node.id }, depth);
      })
      .every(Boolean);
  }

  /** What the steps of each group or item give is what the Group by or the Map gives. */
  function after(nodeId: string): void {
    if (!along({ node: nodeId }, 0)) return;
    let first = findNode(graph, nodeId);
    while (isStepOrPart(first) && first.input?.port === undefined) first = findNode(graph, first.input?.node);
    const link = isStepOrPart(first) ? first.input : undefined;
    const around = findNode(graph, link?.node);
    if (!isStepOrPart(around)) return;
    if (around.type === 'map' || (link?.port === 'each' && around.config.as !== 'object')) after(around.id);
  }

  const origin = findNode(graph, id);
  if (old === name || !isStepOrPart(origin)) return graph;
  if (!['compute', 'window'].includes(origin.type) || throughFields(origin, 0, fromField)) after(id);
  return graph;
}
