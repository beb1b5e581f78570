import { counted } from '../../data/describe.ts';
import { warning, type Problem } from '../../data/problem.ts';
import { isRecord, type Path, type Value, type ValueRecord } from '../../data/value.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import { forEachItem, isAbsent, planFor } from './items.ts';
import { NO_SLOT, type LinkPlan, type MapPlan, type RecordPlan } from './mapping/plan.ts';

/** An attribute that held data, and that no map names. */
export interface Unmapped {
  /** The attribute names from a document down to it, with `*` for the keys of a dictionary. */
  path: string[];
  count: number;
  /** The path of its first occurrence in the input. */
  first: Path;
  /** The TableMap that could map it, as a path in the step. `attribute` is its path from that map's item. */
  mapPlace: Path;
  attribute: string[];
  /** The case whose map it is missing from. */
  caseIndex?: number;
}

/** An object keyed by data may have millions of unnamed attributes. */
const MAX_LISTED = 1000;

/** A record's plan, and the TableMap that it belongs to. */
interface RecordReader {
  record: RecordPlan;
  map: MapPlan;
  caseIndex?: number;
}

/**
 * Finds the attributes that a mapping omits. Several maps may read one item; an attribute is covered if any names it.
 */
export class Coverage {
  readonly unmapped: Unmapped[] = [];
  private readonly byRecord = new Map<RecordPlan, Map<string, Unmapped>>();
  private place: (string | number)[] = [];
  private readonly names: string[] = [];

  constructor(private readonly scope: Scope) {}

  addDocument(root: LinkPlan, item: Value, step?: string | number): void {
    this.place = step === undefined ? [] : [step];
    this.item([root], item);
  }

  private item(links: LinkPlan[], item: Value, outer: RecordReader[] = []): void {
    if (!isRecord(item)) return;
    const readers = [...outer];
    const dictionaries: LinkPlan[] = [];
    const gather = ({ target: map, joinItem }: LinkPlan): boolean => {
      const { record } = map.choose ? { record: undefined } : planFor(map, item, this.scope);
      if (!record) return false;
      const caseIndex = map.cases.findIndex((each) => each.item.record === record);
      readers.push({ record, map, ...(caseIndex >= 0 && { caseIndex }) });
      if (joinItem?.record) readers.push({ record: joinItem.record, map });
      return map.extensions.every((link) => (link.keySlot === NO_SLOT ? gather(link) : dictionaries.push(link)));
    };
    // Nothing is reported for an item that is stored whole, or whose map a function chooses.
    if (!links.every(gather)) return;
    if (dictionaries.length) this.linked(dictionaries, item);
    else this.record(readers, item);
  }

  private linked(links: LinkPlan[], value: Value, outer: RecordReader[] = []): void {
    const dictionaries = links.filter((link) => link.keySlot !== NO_SLOT);
    const followed = dictionaries.length ? dictionaries : links;
    forEachItem(followed[0], value, (item, step) => {
      if (step === undefined) return this.item(followed, item, outer);
      this.place.push(step);
      if (dictionaries.length) this.names.push('*');
      this.item(followed, item);
      if (dictionaries.length) this.names.pop();
      this.place.pop();
    });
  }

  private record(readers: RecordReader[], record: ValueRecord): void {
    for (const name in record) {
      const value = record[name];
      const isNamed = readers.some((reader) => reader.record.byName.has(name));
      if (isNamed ? typeof value !== 'object' || value === null : isAbsent(value)) continue;
      this.place.push(name);
      this.names.push(name);
      if (isNamed) this.attribute(readers, name, value);
      else this.addUnmapped(readers[0], name);
      this.names.pop();
      this.place.pop();
    }
  }

  private attribute(readers: RecordReader[], name: string, value: Value): void {
    const links: LinkPlan[] = [];
    const nested: RecordReader[] = [];
    for (const reader of readers) {
      const plan = reader.record.byName.get(name);
      if (!plan) continue;
      if (plan.slot !== NO_SLOT) return;
      if (plan.nested) nested.push({ ...reader, record: plan.nested });
      links.push(...plan.links);
    }
    if (links.length) this.linked(links, value, nested);
    else if (nested.length && isRecord(value)) this.record(nested, value);
  }

  private addUnmapped({ record, map, caseIndex }: RecordReader, name: string): void {
    let known = this.byRecord.get(record);
    if (!known) this.byRecord.set(record, (known = new Map()));
    const found = known.get(name);
    if (found) found.count++;
    else if (this.unmapped.length < MAX_LISTED) {
      const attribute = [...record.path, name];
      const entry = {
        path: [...this.names],
        count: 1,
        first: [...this.place],
        mapPlace: map.place,
        attribute,
        caseIndex,
      };
      known.set(name, entry);
      this.unmapped.push(entry);
    }
  }
}

const MAX_NAMED = 12;

export function unmappedWarning(unmapped: readonly Unmapped[]): Problem {
  // Several cases of one map may each omit the same attribute.
  const counts = new Map<string, number>();
  for (const { path, count } of unmapped) counts.set(path.join('.'), (counts.get(path.join('.')) ?? 0) + count);
  const named = [...counts].slice(0, MAX_NAMED).map(([path, count]) => `"${path}" (${counted(count, 'value')})`);
  const others = counts.size - named.length;
  const rest = others ? ` and ${unmapped.length === MAX_LISTED ? 'many' : others} more` : '';
  const them = counts.size === 1 ? 'it' : 'them';
  return warning(`No table holds ${named.join(', ')}${rest}. Map ${them}, or leave ${them} out on purpose.`);
}
