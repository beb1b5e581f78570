import { Document, Pair, Scalar, YAMLMap, YAMLSeq } from 'yaml';
import { fieldEntries } from '../../data/record.ts';
import { isScalar, type Value } from '../../data/value.ts';

export function writeYaml(data: Value): string {
  // Many readers still follow YAML 1.1, so text such as `no` is quoted for them too.
  const yaml = new Document(nodeOf(data), { compat: 'yaml-1.1' });
  return yaml.toString({ lineWidth: 0, doubleQuotedAsJSON: true });
}

function nodeOf(value: Value): Scalar | YAMLSeq | YAMLMap {
  if (isScalar(value)) {
    const scalar = new Scalar(value);
    // Plain digits past 2^53 would be read back as an exact integer that this double is not.
    if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) scalar.format = 'EXP';
    if (typeof value === 'string' && /^<<$|^\s|\s$|[\n\ufeff]/.test(value)) scalar.type = 'QUOTE_DOUBLE';
    return scalar;
  }
  if (Array.isArray(value)) return Object.assign(new YAMLSeq(), { items: value.map(nodeOf) });
  return Object.assign(new YAMLMap(), {
    items: fieldEntries(value).map(([name, field]) => new Pair(nodeOf(name), nodeOf(field))),
  });
}
