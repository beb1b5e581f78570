import { roleLevel, type Level } from './documents.ts';
import type { Draft } from './learn.ts';
import { addTo, best, pushTo, type Name, type NameSet } from './names.ts';

/** A kind of group. */
export interface Class {
  /** Its place among the classes, the best supported first. */
  readonly rank: number;
  readonly label: string;
  readonly names: ReadonlySet<Name>;
  /** How many instances it has. */
  readonly support: number;
  /** Documents hold it under a few attributes, such as billing and shipping, which its relations must tell apart. */
  readonly roleLevel: Level | undefined;
}

const NONE: readonly Class[] = [];

export class Classes {
  private readonly byLabel = new Map<string, Class>();
  private readonly byName = new Map<Name, Class[]>();
  private readonly byMember = new Map<NameSet, Class>();
  private readonly closest = new Map<NameSet, Class | undefined>();

  constructor(drafts: readonly Draft[], labels: readonly string[]) {
    drafts.forEach((draft, rank) => {
      const { names, support, members } = draft;

      const made = { rank, label: labels[rank], names, support, roleLevel: roleLevel(members) };
      this.byLabel.set(made.label, made);
      for (const name of names) pushTo(this.byName, name, made);
      for (const { set } of members) this.byMember.set(set, made);
    });
  }

  labelled(label: string): Class | undefined {
    return this.byLabel.get(label);
  }

  withName(name: Name): readonly Class[] {
    return this.byName.get(name) ?? NONE;
  }

  /** The class that nodes with exactly these names were sorted into. It may not have them all. */
  homeOf(set: NameSet): Class | undefined {
    return this.byMember.get(set);
  }

  /** The class that has the most of these names: their home, else the smallest, else the best supported. */
  closestTo(set: NameSet): Class | undefined {
    if (!this.closest.has(set)) this.closest.set(set, this.findClosest(set));
    return this.closest.get(set);
  }

  private findClosest(set: NameSet): Class | undefined {
    const overlaps = new Map<Class, number>();
    for (const name of set) for (const near of this.withName(name)) addTo(overlaps, near);
    const home = this.homeOf(set);
    return best(overlaps, ([near, count]) => [count, Number(near === home), -near.names.size, -near.rank])?.[0];
  }
}
