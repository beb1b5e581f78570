import type { Field } from '../../../workers/web/protocol.ts';
import { pathToSource, type Graph } from '../../graph/index.ts';

/** The name of the table whose rows reach this node, if they come from a database. */
export function pickedTable(graph: Graph, nodeId: string): string | undefined {
  const step = pathToSource(graph, nodeId).find((node) => node.kind === 'step' && node.type === 'table');
  return step?.kind === 'step' ? (step.config.name as string | undefined) : undefined;
}

/** The shortest way across foreign keys to a column of another table: `Track.Genre.Name` for `Genre`, `Name`. */
export function linkedPath(fields: readonly Field[], [table, ...column]: readonly string[]): string[] | undefined {
  const ways = [{ path: [] as string[], fields }];
  for (const way of ways) {
    const links = way.fields.filter(({ type }) => type === 'record');
    const has = (link: Field): boolean =>
      !column.length || Boolean(link.fields?.some(({ name }) => name === column[0]));
    const link =
      links.find(({ name }) => name === table) ?? links.find((each) => each.name.endsWith(`_${table}`) && has(each));
    if (link && has(link)) return [...way.path, link.name, ...column];
    ways.push(...links.map(({ name, fields: inner = [] }) => ({ path: [...way.path, name], fields: inner })));
  }
  return undefined;
}
