export interface NoisyOptions {
  seed?: number;
  trees?: number;
  /** How many kinds of row there are. */
  groups?: number;
  /** The chance that a row suffers each of five kinds of damage. */
  noise?: number;
}

export interface NoisyForest {
  /** In brackets, a tree a line. The text of an entity is `ROW.PLACE`, and of a stray `stray`. */
  text: string;
  /** The kind of each row. */
  kinds: number[];
  links: [number, number][];
}

const PHRASES = ['NP', 'VP', 'PP', 'S', 'ADJP', 'SBAR'];
const FILLERS = ['(DT the)', '(IN of)', '(VBD had)', '(CC and)'];
const STRAY_NAMES = 30;

/**
 * Parsed sentences about rows of a known schema, in which each kind of row is linked to one before it.
 * A row may lack an entity, have a stray one, be split over two phrases, lose its phrase, or be wrapped in another.
 */
export function noisyForest({ seed = 1, trees = 100, groups = 6, noise = 0.3 }: NoisyOptions = {}): NoisyForest {
  let state = Math.imul(seed + 1, 0x2c1b3c6d) || 1;
  function random(): number {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  }
  const below = (limit: number): number => Math.floor(random() * limit);
  const isHit = (): boolean => random() < noise;
  const insert = <Item>(items: Item[], item: Item): Item[] => {
    items.splice(below(items.length + 1), 0, item);
    return items;
  };
  const phrase = (parts: string[]): string => {
    const filled = random() < 0.25 ? insert([...parts], FILLERS[below(FILLERS.length)]) : parts;
    return `(${PHRASES[below(PHRASES.length)]} ${filled.join(' ')})`;
  };

  const schema = Array.from({ length: groups }, (_, kind) => {
    const names = Array.from({ length: 2 + below(4) }, (_, place) => `field${kind}_${place}`);
    return { names: names.length > 3 && kind % 2 ? [...names.slice(1), 'name'] : names, parent: below(kind) };
  });
  const kinds: number[] = [];
  const links: [number, number][] = [];

  function row(kind: number, mayLoseItsPhrase = false): string {
    const number = kinds.push(kind) - 1;
    const entities = schema[kind].names.map((name, place) => `(ENT::${name} ${number}.${place})`);
    let parts = entities.reduce<string[]>(insert, []);
    if (isHit()) parts.shift();
    if (isHit()) insert(parts, `(ENT::aside${below(STRAY_NAMES)} stray)`);
    if (isHit() && parts.length > 1) {
      const rest = parts.splice(1 + below(parts.length - 1));
      parts = [phrase(parts), phrase(rest)];
    }
    if (isHit() && mayLoseItsPhrase) return parts.join(' ');
    return isHit() ? phrase([phrase(parts)]) : phrase(parts);
  }

  function clause(): string {
    const kind = below(groups);
    if (kind === 0) return row(below(groups));
    const [own, other] = insert([kind], schema[kind].parent);
    const head = kinds.length;
    const subject = row(own, true);
    const objects = Array.from({ length: random() < 0.2 ? 2 + below(3) : 1 }, () => {
      links.push([head, kinds.length]);
      return row(other);
    });
    return phrase(insert([subject], phrase(objects)));
  }

  const lines = Array.from({ length: trees }, () => `(ROOT ${clause()}${random() < 0.3 ? ` ${clause()}` : ''})\n`);
  return { text: lines.join(''), kinds, links };
}
