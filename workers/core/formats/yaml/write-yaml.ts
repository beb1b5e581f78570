import { Document, Pair, Scalar, YAMLMap, YAMLSeq, type ScalarTag } from 'yaml';
import { fieldEntries } from '../../data/record.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import { isScalar, type Value } from '../../data/value.ts';
import { LEVELS_AT_ONCE } from './deep-parts.ts';

/** For parts that are spelt here, and not by the library. */
const spelt: ScalarTag = {
  tag: '!spelt',
  default: true,
  identify: (value) => typeof value === 'function',
  resolve: (text) => text,
  stringify: ({ value }) => (value as () => string)(),
};

/** YAML 1.1 refuses these, or takes them for line breaks. */
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;
/** In YAML 1.1, `=` and `<<` are keywords, a tab cannot stand in plain text, and much that starts with a digit is a number. */
const NEEDS_QUOTES = /^(?:<<|=)$|^\s|\s$|[\t\n]|^[-+]?[\d.][\d._:]*$|^\d{4}-\d\d?-\d\d?(?:[Tt]| +)\d/;

/** JSON is YAML, once it has those escaped and a point before every exponent, without which YAML 1.1 reads text. */
function asJson(value: Value): Scalar {
  const json = stringifyJson(value)
    .replace(/"(?:[^"\\]+|\\.)*"|(?<![\d.])(\d)e/g, (match, digit?: string) => (digit ? `${digit}.0e` : match))
    .replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return new Scalar(() => json);
}

export function writeYaml(data: Value): string {
  // Many readers still follow YAML 1.1, so text such as `no` is quoted for them too.
  const yaml = new Document(nodeOf(data, 1), { compat: 'yaml-1.1', customTags: [spelt] });
  return yaml.toString({ lineWidth: 0, doubleQuotedAsJSON: true });
}

function nodeOf(value: Value, depth: number): Scalar | YAMLSeq | YAMLMap {
  if (isScalar(value)) {
    const isSpecial =
      typeof value === 'string'
        ? NEEDS_QUOTES.test(value) || value.search(UNPRINTABLE) >= 0
        : typeof value === 'number' && stringifyJson(value).includes('e');
    return isSpecial ? asJson(value) : new Scalar(value);
  }
  if (depth > LEVELS_AT_ONCE) return asJson(value);
  const below = (part: Value): ReturnType<typeof nodeOf> => nodeOf(part, depth + 1);
  if (Array.isArray(value)) return Object.assign(new YAMLSeq(), { items: value.map(below) });
  return Object.assign(new YAMLMap(), {
    items: fieldEntries(value).map(([name, field]) => new Pair(below(name), below(field))),
  });
}
