import { equalValues, keyOf } from '../../data/keys.ts';
import { EspalierError } from '../../data/problem.ts';
import { fieldEntries, fieldNames, getField, recordOf } from '../../data/record.ts';
import type { Tables } from '../../data/tables.ts';
import { isRecord, type Path, type Value, type ValueRecord } from '../../data/value.ts';
import type { Work } from '../../data/work.ts';
import { isIrreversible, irreversibleReason } from './assemble.ts';
import { Assembler } from './assembler.ts';
import { isAbsent } from './items.ts';
import { NO_SLOT, type LinkPlan, type MapPlan, type MappingPlan, type RecordPlan } from './mapping/plan.ts';

export type LossCause =
  'unmapped' | 'leftOut' | 'merged' | 'repeats' | 'order' | 'strangers' | 'listShape' | 'nullItems';

/** One reason why documents do not come back as they were. */
export interface Loss {
  cause: LossCause;
  message: string;
  /** The place in the step of the TableMap, or the `ref`, to change. */
  mapPlace: Path;
  /** From that map's item, for an attribute that is not mapped. */
  attribute?: string[];
  /** How many values are affected. */
  count: number;
  /** The first of them. An absent value is undefined. */
  examples: { path: Path; original?: Value; restored?: Value }[];
}

export type Proof =
  { verdict: 'lossless' } | { verdict: 'lossy'; losses: Loss[] } | { verdict: 'irreversible'; reason: string };

const MAX_LOSSES = 50;
const EXAMPLES = 3;
const ITEMS_PER_SLICE = 256;

/** Checks the round trip: assembles the tables, and compares the result with the input. */
export function* checkRoundTrip(plan: MappingPlan, input: Value, tables: Tables): Work<Proof> {
  const irreversible = plan.maps.find(isIrreversible);
  if (irreversible) return { verdict: 'irreversible', reason: irreversibleReason(irreversible) };
  let restored: Value;
  try {
    restored = yield* new Assembler(plan, tables, { warn() {} }).documents(false);
  } catch (error) {
    if (!(error instanceof EspalierError)) throw error;
    return { verdict: 'irreversible', reason: error.problems[0].message };
  }
  const isOneDocument = !Array.isArray(input) && Array.isArray(restored) && restored.length <= 1;
  if (isOneDocument) restored = (restored as Value[])[0] ?? null;

  const comparison = new Comparison();
  const context = itemContext([plan.root]);
  if (
    Array.isArray(input) &&
    Array.isArray(restored) &&
    input.length === restored.length &&
    plan.root.positionSlot !== NO_SLOT
  ) {
    for (let i = 0; i < input.length; i++) {
      if (i % ITEMS_PER_SLICE === 0) yield { label: 'Comparing', done: i, total: input.length };
      comparison.at(i, input[i], restored[i], context);
    }
  } else comparison.linked(input, restored, context);
  const losses = [...comparison.losses.values()];
  return losses.length ? { verdict: 'lossy', losses } : { verdict: 'lossless' };
}

/** The part of the mapping that restored a value. */
interface MapContext {
  link: LinkPlan;
  /** The plans that read this record. */
  readers: { record: RecordPlan; map: MapPlan }[];
  below: Map<string, MapContext | LossCause>;
  /** The value is the whole value of `link`, not one of its items or a part of one. */
  isLinkValue: boolean;
  /** The item is a dictionary, whose entries go to a further table. */
  entries?: MapContext;
}

function itemContext(links: LinkPlan[]): MapContext {
  const readersOf = ({ target: map, joinItem }: LinkPlan): MapContext['readers'] => [
    ...[map.item.record, joinItem?.record].flatMap((record) => (record ? [{ record, map }] : [])),
    ...map.extensions.flatMap((link) => (link.keySlot === NO_SLOT ? readersOf(link) : [])),
  ];
  const dictionary = links[0].target.extensions.find((link) => link.keySlot !== NO_SLOT);
  const entries = dictionary && itemContext([dictionary]);
  return { link: links[0], readers: links.flatMap(readersOf), below: new Map(), isLinkValue: true, entries };
}

/** The context of an attribute that leads to further maps, or else the cause to report if it differs. */
function contextBelow({ link, readers }: MapContext, name: string): MapContext | LossCause {
  const named = readers.flatMap(({ record, map }) => {
    const attribute = record.byName.get(name);
    return attribute ? [{ attribute, map }] : [];
  });
  if (!named.length) return readers.length ? 'unmapped' : 'merged';
  if (named.some(({ attribute }) => attribute.slot !== NO_SLOT)) return 'merged';
  const links = named.flatMap(({ attribute }) => attribute.links);
  if (links.length) return itemContext(links);
  const nested = named.flatMap(({ attribute, map }) => (attribute.nested ? [{ record: attribute.nested, map }] : []));
  return nested.length ? { link, readers: nested, below: new Map(), isLinkValue: false } : 'leftOut';
}

class Comparison {
  readonly losses = new Map<string, Loss>();
  private readonly path: (string | number)[] = [];

  linked(original: Value, restored: Value, context: MapContext): void {
    const { link } = context;
    if (link.keySlot !== NO_SLOT && isRecord(original) && isRecord(restored)) {
      for (const key of new Set([...fieldNames(original), ...fieldNames(restored)])) {
        const [a, b] = [getField(original, key), getField(restored, key)];
        if (isAbsent(a) && isAbsent(b)) continue;
        if (Object.hasOwn(original, key) && Object.hasOwn(restored, key)) this.at(key, a, b, context);
        else this.addLoss('merged', link, a, b, [key]);
      }
    } else if (Array.isArray(original) && Array.isArray(restored)) this.lists(original, restored, context);
    else if (Array.isArray(original) === Array.isArray(restored)) this.item(original, restored, context);
    else if (original === null || restored === null) this.addLoss('merged', link, original, restored);
    else this.addLoss(link.type === 'root' ? 'strangers' : 'listShape', link, original, restored);
  }

  at(step: string | number, original: Value, restored: Value, context: MapContext): void {
    this.path.push(step);
    this.item(original, restored, context);
    this.path.pop();
  }

  private lists(original: Value[], restored: Value[], context: MapContext): void {
    const { link } = context;
    const isOrdered = link.positionSlot !== NO_SLOT;
    if (original.length > restored.length) this.addLoss(isOrdered ? 'merged' : 'repeats', link, original, restored);
    else if (original.length < restored.length)
      this.addLoss(link.type === 'root' ? 'strangers' : 'merged', link, original, restored);
    else if (!isOrdered && isShuffled(original, restored)) this.addLoss('order', link, original, restored);
    else original.forEach((item, i) => this.at(i, item, restored[i], context));
  }

  private item(original: Value, restored: Value, context: MapContext): void {
    if (isRecord(original) && isRecord(restored)) {
      if (context.entries) this.linked(original, restored, context.entries);
      else this.records(original, restored, context);
    } else if (original === null && isRecord(restored)) this.addLoss('nullItems', context.link, original, restored);
    else if (!isSame(original, restored)) this.addLoss('merged', context.link, original, restored);
  }

  private records(original: ValueRecord, restored: ValueRecord, context: MapContext): void {
    for (const name in original) this.attribute(name, original[name], getField(restored, name), context);
    for (const name in restored)
      if (!Object.hasOwn(original, name)) this.attribute(name, null, restored[name], context);
  }

  private attribute(name: string, original: Value, restored: Value, context: MapContext): void {
    if (original === restored || (isAbsent(original) && isAbsent(restored))) return;
    let below = context.below.get(name);
    if (!below) context.below.set(name, (below = contextBelow(context, name)));
    if (typeof below === 'string') {
      if (isSame(original, restored)) return;
      const reader = context.readers.find(({ record }) => record.byName.has(name)) ?? context.readers[0];
      const attribute = [...(reader?.record.path ?? []), name];
      return this.addLoss(below, context.link, original, restored, [name], reader?.map, attribute);
    }
    this.path.push(name);
    // Compare a missing record as an empty one, so that each lost attribute is reported with its own cause.
    const back = restored === null && isRecord(original) ? {} : restored;
    if (below.isLinkValue) this.linked(original, back, below);
    else this.item(isAbsent(original) ? {} : original, back, below);
    this.path.pop();
  }

  private addLoss(
    cause: LossCause,
    link: LinkPlan,
    original: Value,
    restored: Value,
    below: Path = [],
    map = link.target,
    attribute?: string[],
  ): void {
    const isOfLink = cause === 'repeats' || cause === 'order' || cause === 'listShape';
    const mapPlace = isOfLink ? link.place : map.place;
    const key = JSON.stringify([cause, mapPlace, attribute]);
    let loss = this.losses.get(key);
    if (!loss) {
      if (this.losses.size >= MAX_LOSSES) return;
      const message = explain(cause, link, map, attribute?.join('.'));
      this.losses.set(
        key,
        (loss = { cause, message, mapPlace, ...(attribute && { attribute }), count: 0, examples: [] }),
      );
    }
    if (loss.count++ >= EXAMPLES) return;
    const shown = (value: Value): Value | undefined => (value === null && cause !== 'nullItems' ? undefined : value);
    loss.examples.push({ path: [...this.path, ...below], original: shown(original), restored: shown(restored) });
  }
}

function explain(cause: LossCause, link: LinkPlan, { table: { name: table } }: MapPlan, attribute?: string): string {
  const list = link.path.length ? `"${link.path.join('.')}"` : 'the documents';
  switch (cause) {
    case 'unmapped':
      return `"${attribute}" of "${table}" is not mapped.`;
    case 'leftOut':
      return `"${attribute}" of "${table}" is left out.`;
    case 'merged':
      return `Items that differ${attribute === undefined ? '' : ` in "${attribute}"`} are merged into one row of "${table}".`;
    case 'repeats':
      return `Repeats among ${list} become one row of "${table}", since the order is not kept.`;
    case 'order':
      return `The order of ${list} is not kept.`;
    case 'strangers':
      return `"${table}" also holds nested items, which come back as documents, since the order is not kept.`;
    case 'listShape':
      return link.type === 'n-1'
        ? `${list} is a list, and comes back as one item, since its link is many-to-one.`
        : `${list} is one item, and comes back as a list, since its link is not many-to-one.`;
    case 'nullItems':
      return `Null items among ${list} come back as empty records.`;
  }
}

function withoutAbsent(value: Value): Value {
  if (Array.isArray(value)) return value.map(withoutAbsent);
  if (!isRecord(value)) return value;
  const present = fieldEntries(value).filter(([, each]) => !isAbsent(each));
  return recordOf(present.map(([name, each]) => [name, withoutAbsent(each)]));
}

/** Equality that ignores absent attributes. */
export function isSame(a: Value, b: Value): boolean {
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, i) => isSame(item, b[i]));
  if (!isRecord(a) || !isRecord(b)) return equalValues(a, b);
  for (const name in a) {
    const other = getField(b, name);
    if (a[name] !== other && !(isAbsent(a[name]) ? isAbsent(other) : isSame(a[name], other))) return false;
  }
  for (const name in b) if (!Object.hasOwn(a, name) && !isAbsent(b[name])) return false;
  return true;
}

function isShuffled(a: Value[], b: Value[]): boolean {
  if (a.length < 2 || isSame(a, b)) return false;
  const balance = new Map<unknown, number>();
  const weigh = (item: Value, weight: number): void => {
    const key = keyOf(withoutAbsent(item));
    balance.set(key, (balance.get(key) ?? 0) + weight);
  };
  a.forEach((item, i) => {
    weigh(item, 1);
    weigh(b[i], -1);
  });
  return [...balance.values()].every((weight) => weight === 0);
}
