import { dataError, type DataPlace } from '../../data/problem.ts';
import { MAX_DEPTH } from '../../data/value.ts';
import { tooDeep, tooExpanded } from '../limits.ts';

const DECLARATION = /<!--[^]*?(?:-->|$)|<!ENTITY\s+([^\s%"']+)\s+(?:"([^"]*)"|'([^']*)')?/g;
const REFERENCE = /&(?:#x([\da-fA-F]{1,6})|#(\d{1,7})|([^\s&;#]+));/g;

/**
 * Adds a doctype's entities to the parser's table. All uses together may expand to `allowance` characters. External
 * entities are never loaded.
 */
export function declareEntities(
  doctype: string,
  table: Record<string, string>,
  allowance: number,
  place: () => DataPlace,
): void {
  const declared = new Map<string, string | undefined>();
  const expanded = new Map<string, string>();
  let left = allowance;

  function use(name: string, depth: number): string {
    if (depth > MAX_DEPTH) throw tooDeep(place());
    const text = expanded.get(name) ?? expand(name, depth);
    expanded.set(name, text);
    if ((left -= text.length + 1) < 0) throw tooExpanded('entities', place());
    return text;
  }

  function expand(name: string, depth: number): string {
    const text = declared.get(name);
    const refuse = (cause: string): never => {
      throw dataError(`The entity &${name}; ${cause}. Put its text in its place.`, place());
    };
    if (text === undefined)
      return refuse(declared.has(name) ? 'stands for another file, which is never loaded' : 'is not declared');
    if (text.includes('<')) refuse('holds elements, which are not read from entities');
    return text.replace(REFERENCE, (_, hex?: string, decimal?: string, inner?: string) => {
      if (inner) return !declared.has(inner) && inner in table ? table[inner] : use(inner, depth + 1);
      return String.fromCodePoint(Math.min(hex ? parseInt(hex, 16) : Number(decimal), 0x10ffff));
    });
  }

  for (const [, name, doubleQuoted, singleQuoted] of doctype.matchAll(DECLARATION)) {
    if (!name || name in table) continue;
    declared.set(name, doubleQuoted ?? singleQuoted);
    Object.defineProperty(table, name, { get: () => use(name, 1) });
  }
}
