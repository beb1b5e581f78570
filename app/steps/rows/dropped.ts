import { fieldFormula } from '../../../workers/core/descriptions.ts';
import type { FieldType } from '../../../workers/web/protocol.ts';
import { isStepOrPart, pathToSource, patchConfig, type Config, type Graph, type StepNode } from '../../graph/index.ts';
import type { DraggedField } from '../../pickers/field-drag.ts';
import { findField, termFormula } from '../../pickers/terms.ts';
import { linkedPath, pickedTable } from '../forests/linked-field.ts';
import type { NodeView, StepContext } from '../view.ts';

/** A dragged field as it arrives at a node. */
export interface Dropped {
  path: string[];
  type: FieldType;
  formula: string;
}

/**
 * Where a field of the data panel is by the time it reaches a node. A Look up or a followed link may have put it inside
 * another field, and other steps may have entered its table or list. Another field of the same name never matches.
 */
export function arrivingPath(
  { input, path }: DraggedField,
  { graph, input: link, arriving }: StepContext,
): string[] | undefined {
  if (!arriving) return path;
  const line = pathToSource(graph, link?.node ?? '');
  const arrives = (candidate: string[]): boolean => findField(arriving.fields, candidate) !== undefined;
  if (!line.some((node) => node.kind === 'source' && node.name === input)) {
    const lookups = line.filter(isStepOrPart).filter(({ type, config }) => type === 'lookup' && config.from === input);
    return lookups.map(({ config }) => [String(config.as), ...path]).find(arrives);
  }
  const table = pickedTable(graph, link?.node ?? '');
  if (table === undefined || table === path[0]) return path.map((_, start) => path.slice(start)).find(arrives);
  return linkedPath(arriving.fields, path);
}

/** The field as it arrives at the node, or the reason why it does not. */
export function droppedField(field: DraggedField, site: StepContext & { node: StepNode }): Dropped | string {
  const path = arrivingPath(field, site);
  const table = pickedTable(site.graph, site.node.id);
  if (!path && table !== undefined && table !== field.path[0] && field.path.length > 1)
    return `No link leads from these rows of “${table}” to “${field.path[0]}”. In Pick table, go more links deep or choose another table.`;
  if (!path)
    return `“${field.path.at(-1)}” does not get this far. Drop it on an earlier step, or on a Record in a group.`;
  const type = findField(site.arriving?.fields ?? [], path)?.type ?? field.type;
  return { path, type, formula: fieldFormula(path) };
}

export function fieldDropHandler(
  take: (field: Dropped, site: StepContext & { node: StepNode }) => Graph | string,
): NodeView['dropField'] {
  return ({ field, ...site }) => {
    const dropped = droppedField(field, site);
    return typeof dropped === 'string' ? dropped : take(dropped, site);
  };
}

/** For a step where a field only changes some keys. */
export function configDropHandler(patch: (field: Dropped, config: Config) => Config): NodeView['dropField'] {
  return fieldDropHandler((field, { graph, node }) => patchConfig(graph, node.id, patch(field, node.config)));
}

/** Grouping by each single date is rarely wanted. */
export function keyFormula({ path, type }: Pick<Dropped, 'path' | 'type'>): string {
  return termFormula({ path, part: type === 'date' ? 'year' : undefined });
}
