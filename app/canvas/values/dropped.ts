import { fieldFormula } from '../../../workers/core/formula/print.ts';
import type { FieldType, Summary } from '../../../workers/web/protocol.ts';
import { linkedPath, pickedTable } from '../forests/linked-field.ts';
import { findField, termFormula } from '../formula/terms.ts';
import { patchConfig, type Config, type Graph, type StepNode } from '../graph/index.ts';
import type { NodeView, Site } from '../views/view.ts';

/** A dragged field as it arrives at a node. */
export interface Dropped {
  path: string[];
  type: FieldType;
  formula: string;
}

/** Steps may have gone into a table or a list since the source, so the longest ending of the path that arrives is taken. */
function arrivingPath(path: string[], arriving: Summary): string[] | undefined {
  return path.map((_, start) => path.slice(start)).find((ending) => findField(arriving.fields, ending));
}

export function takingField(
  take: (field: Dropped, site: Site & { node: StepNode }) => Graph | string,
): NodeView['dropField'] {
  return ({ field, ...site }) => {
    const { arriving } = site;
    const table = pickedTable(site.graph, site.node.id);
    const isLinked = arriving && table !== undefined && table !== field.path[0];
    const path = isLinked
      ? linkedPath(arriving.fields, field.path)
      : arriving
        ? arrivingPath(field.path, arriving)
        : field.path;
    if (!path && isLinked)
      return `No link leads from these rows of “${table}” to “${field.path[0]}”. In Pick table, go more links deep or choose another table.`;
    if (!path)
      return `“${field.path.at(-1)}” does not get this far. Drop it on an earlier step, or on a Record in a group.`;
    const type = findField(arriving?.fields ?? [], path)?.type ?? field.type;
    return take({ path, type, formula: fieldFormula(path) }, site);
  };
}

/** For a step where a field only changes some keys. */
export function settingField(patch: (field: Dropped, config: Config) => Config): NodeView['dropField'] {
  return takingField((field, { graph, node }) => patchConfig(graph, node.id, patch(field, node.config)));
}

/** A group for every date is seldom wanted. */
export function keyFormula({ path, type }: Pick<Dropped, 'path' | 'type'>): string {
  return termFormula({ path, part: type === 'date' ? 'year' : undefined });
}
