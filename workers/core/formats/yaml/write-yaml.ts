import { Document, Pair, Scalar, YAMLMap, YAMLSeq, type ScalarTag } from 'yaml';
import { fieldEntries } from '../../data/record.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import { isScalar, type Value } from '../../data/value.ts';
import { LEVELS_AT_ONCE } from './deep-parts.ts';

/** Spells a very deep part as JSON, which YAML includes. */
const deepPart: ScalarTag = {
  tag: '!deep',
  default: true,
  identify: (value) => typeof value === 'function',
  resolve: (text) => text,
  stringify: ({ value }) => (value as () => string)(),
};

export function writeYaml(data: Value): string {
  // Many readers still follow YAML 1.1, so text such as `no` is quoted for them too.
  const yaml = new Document(nodeOf(data, 1), { compat: 'yaml-1.1', customTags: [deepPart] });
  return yaml.toString({ lineWidth: 0, doubleQuotedAsJSON: true });
}

function nodeOf(value: Value, depth: number): Scalar | YAMLSeq | YAMLMap {
  if (isScalar(value)) {
    const scalar = new Scalar(value);
    // Plain digits past 2^53 would be read back as an exact integer that this double is not.
    if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) scalar.format = 'EXP';
    if (typeof value === 'string' && /^<<$|^\s|\s$|[\n\ufeff]/.test(value)) scalar.type = 'QUOTE_DOUBLE';
    return scalar;
  }
  if (depth > LEVELS_AT_ONCE) return new Scalar(() => stringifyJson(value));
  const below = (part: Value): ReturnType<typeof nodeOf> => nodeOf(part, depth + 1);
  if (Array.isArray(value)) return Object.assign(new YAMLSeq(), { items: value.map(below) });
  return Object.assign(new YAMLMap(), {
    items: fieldEntries(value).map(([name, field]) => new Pair(below(name), below(field))),
  });
}
