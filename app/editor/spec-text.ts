import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { problemsOf, type Path, type Problem, type Spec } from '../../workers/core/descriptions.ts';
import { parseSpec } from '../engine/parse-spec.ts';

type Range = readonly [number, number];

/** The text range of a spec path. For an object, a list or a missing key, only the start is marked. */
export function rangeOfPath(text: string, path: Path): Range {
  const root = parseTree(text);
  for (let length = path.length; root && length >= 0; length--) {
    const node = findNodeAtLocation(root, path.slice(0, length));
    if (!node) continue;
    if (!node.children) return [node.offset, node.offset + node.length];
    const mark = node.parent?.type === 'property' ? node.parent.children?.[0] : node.children[0]?.children?.[1];
    return mark && !mark.children ? [mark.offset, mark.offset + mark.length] : [node.offset, node.offset + 1];
  }
  return [0, 1];
}

export function rangeOfProblem(text: string, { spec, data }: Problem): Range {
  if (spec || !data?.line) return rangeOfPath(text, spec ?? []);
  const above = text.split('\n').slice(0, data.line - 1);
  const offset = above.reduce((sum, line) => sum + line.length + 1, (data.column ?? 1) - 1);
  return [offset, offset + 1];
}

export async function readSpecText(text: string): Promise<{ spec?: Spec; problems: Problem[] }> {
  try {
    return { spec: await parseSpec(text), problems: [] };
  } catch (error) {
    return { problems: problemsOf(error) };
  }
}
