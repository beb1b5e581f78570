// Just enough English inflection for attribute names. A wrong guess only gives an odd table name.

const IRREGULAR: [one: string, many: string][] = [
  ['person', 'people'],
  ['child', 'children'],
  ['movie', 'movies'],
  ['cookie', 'cookies'],
  ['status', 'statuses'],
  ['alias', 'aliases'],
  ['index', 'indices'],
];
const UNCOUNTABLE = /(^|_)(data|metadata|info|series|species|news|staff|media|from|to|by|with|for)$|ed$|[^a-z]$/;

/** `orderLines` and `Order lines` as `order_lines`. */
export function snakeCase(name: string): string {
  return name
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1_$2')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '_')
    .replace(/^_|_$/g, '');
}

function swapEnding(name: string, from: 0 | 1): string | undefined {
  const pair = IRREGULAR.find((each) => name === each[from] || name.endsWith(`_${each[from]}`));
  return pair && name.slice(0, -pair[from].length) + pair[1 - from];
}

export function singular(name: string): string {
  if (UNCOUNTABLE.test(name) || swapEnding(name, 0)) return name;
  return (
    swapEnding(name, 1) ??
    name
      .replace(/(?<=..)ies$/, 'y')
      .replace(/(?<=ss|x|ch|sh)es$/, '')
      .replace(/(?<=.[^sui])s$/, '')
  );
}

export function plural(name: string): string {
  if (UNCOUNTABLE.test(name) || singular(name) !== name) return name;
  return swapEnding(name, 0) ?? (/(s|x|ch|sh)$/.test(name) ? `${name}es` : `${name.replace(/(?<=[^aeiou])y$/, 'ie')}s`);
}

const BROAD =
  /^(user|person|account|member|address|place|location|company|organi[sz]ation|team|product|customer|employee)$/;
const END = /^(origin|dest|destination|departure|arrival|pickup|dropoff)$/;
const ROLE = /^(author|owner|creator|editor|director|actor|assignee|reviewer|manager|sender|recipient|\w+_by)$/;

/** A table name for an entity that occurs under all these attribute names. */
export function sharedName(attributes: string[]): string {
  const names = [...new Set(attributes.map((name) => singular(snakeCase(name))))];
  const lastWords = new Set(names.map((name) => name.split('_').at(-1) as string));
  const [common] = lastWords;
  if (names.length === 1) return plural(names[0]);
  if (lastWords.size === 1 && !UNCOUNTABLE.test(common)) return plural(common);
  const broad = names.find((name) => BROAD.test(name));
  if (broad !== undefined) return plural(broad);
  if (names.some((name) => END.test(name))) return 'places';
  return names.some((name) => ROLE.test(name)) ? 'people' : names.slice(0, 2).map(plural).join('_and_');
}

/** Whether the name only wraps what it holds, and says nothing about it. */
export function isWrapper(name: string): boolean {
  return /^(properties|props|attributes|attrs|fields|data|node|value)$/.test(name);
}

/** Whether a table of this name would need its parent's name to be understood. */
export function isVague(name: string): boolean {
  return /^(|\d+|items?|data|values?|list|entries|elements|rows|records|results|nodes|edges|children)$/.test(name);
}
