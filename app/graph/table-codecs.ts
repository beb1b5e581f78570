import { fieldEntries, isRecord, recordOf, type Path } from '../../workers/core/descriptions.ts';
import type { Codec, NestedJson, SideBranch } from './codec.ts';
import type { Config } from './graph.ts';
import { EXTENSIONS_PORT, isFold, patched, portOf } from './own-map.ts';

/** The types of the parts: a TableMap below another, and a `ref`. */
export const CHILD_TABLE = 'childTable';
export const SAME_TABLE = 'sameTable';
export type PartType = typeof CHILD_TABLE | typeof SAME_TABLE;

export function partTypeOf(json: object): PartType {
  return 'ref' in json ? SAME_TABLE : CHILD_TABLE;
}

/** Replaces the child tables at a port, or their placeholder. `undefined` drops the attribute. */
type LinkReplacer = (target: unknown, port: string, place: Path) => unknown;

/** Calls `change` for each attribute that is neither a column nor folded in, and for `extMaps`. */
function changeLinks(tableMap: Config, change: LinkReplacer): Config {
  const inMap = (map: unknown, path: string[], place: Path, caseIndex?: number): unknown => {
    if (!isRecord(map)) return map;
    const entries = fieldEntries<unknown>(map).map(([name, target]): [string, unknown] => {
      if (typeof target !== 'object') return [name, target];
      if (!isFold(target))
        return [name, change(target, portOf({ path: [...path, name], caseIndex }), [...place, name])];
      return [name, { ...target, map: inMap(target.map, [...path, name], [...place, name, 'map'], caseIndex) }];
    });
    return recordOf(entries.filter(([, target]) => target !== undefined));
  };
  const { map, cases, extMaps } = tableMap;
  const inCase = (each: unknown, i: number): unknown =>
    isRecord(each) ? patched<Config>(each, { map: inMap(each.map, [], ['cases', i, 'map'], i) }) : each;
  return patched(tableMap, {
    map: inMap(map, [], ['map']),
    cases: Array.isArray(cases) ? cases.map(inCase) : cases,
    extMaps: Array.isArray(extMaps) ? change(extMaps, EXTENSIONS_PORT, ['extMaps']) : extMaps,
  });
}

function split(tableMap: Config): { config: Config; sides: SideBranch[] } {
  const sides: SideBranch[] = [];
  const config = changeLinks(tableMap, (target, port) => {
    const children = [target].flat();
    if (!children.every(isRecord)) return target;
    sides.push(...children.map((json) => ({ port, type: partTypeOf(json), json })));
    return Array.isArray(target) ? [] : null;
  });
  return { config, sides };
}

function join(own: Config, nested: NestedJson, above: Path = []): Config {
  return changeLinks(own, (target, port, place) => {
    const isList = Array.isArray(target);
    if (isList ? target.length > 0 : target !== null) return target;
    const children = nested.parts(port, (i, count) => [...above, ...place, ...(isList || count > 1 ? [i] : [])]);
    return isList || children.length > 1 ? children : children[0];
  });
}

/** The ports that a node's own map has tables at. */
export function linkPorts(own: object): string[] {
  const ports: string[] = [];
  changeLinks(own as Config, (_, port) => ports.push(port));
  return ports;
}

/** By op, or by the type of a part. Assemble keeps its mapping whole, since it repeats that of a Table map. */
export const tableCodecs: Record<string, Codec> = {
  tablemap: {
    split(json) {
      if (!isRecord(json.mapping)) return { config: json, sides: [] };
      const { config, sides } = split(json.mapping);
      return { config: { ...json, mapping: config }, sides };
    },
    join: (config, nested) =>
      isRecord(config.mapping) ? { ...config, mapping: join(config.mapping, nested, ['mapping']) } : config,
  },
  [CHILD_TABLE]: { split, join },
};
