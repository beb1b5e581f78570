import { roleLevel, type AttributeLevel } from './documents.ts';
import type { ClassDraft } from './learn.ts';
import { addTo, maxBy, pushTo, type Name, type NameSet } from './names.ts';

/** A learnt kind of group. */
export interface GroupClass {
  /** Its index when the classes are sorted by falling support. */
  readonly rank: number;
  readonly label: string;
  readonly names: ReadonlySet<Name>;
  /** How many instances it has. */
  readonly support: number;
  /** Which attribute tells its roles apart, if documents hold it under several, such as billing and shipping. */
  readonly roleLevel: AttributeLevel | undefined;
}

const NONE: readonly GroupClass[] = [];

export class Classes {
  private readonly byLabel = new Map<string, GroupClass>();
  private readonly byName = new Map<Name, GroupClass[]>();
  private readonly byMember = new Map<NameSet, GroupClass>();
  private readonly closest = new Map<NameSet, GroupClass | undefined>();

  constructor(drafts: readonly ClassDraft[], labels: readonly string[]) {
    drafts.forEach((draft, rank) => {
      const { names, support, members } = draft;

      const made = { rank, label: labels[rank], names, support, roleLevel: roleLevel(members) };
      this.byLabel.set(made.label, made);
      for (const name of names) pushTo(this.byName, name, made);
      for (const { set } of members) this.byMember.set(set, made);
    });
  }

  withLabel(label: string): GroupClass | undefined {
    return this.byLabel.get(label);
  }

  withName(name: Name): readonly GroupClass[] {
    return this.byName.get(name) ?? NONE;
  }

  /** The class that this exact pattern was clustered into. The class may lack some of the names. */
  classOf(set: NameSet): GroupClass | undefined {
    return this.byMember.get(set);
  }

  /** The class with the most of these names. Ties go to `classOf`, then the smallest, then the best supported. */
  closestTo(set: NameSet): GroupClass | undefined {
    if (!this.closest.has(set)) this.closest.set(set, this.findClosest(set));
    return this.closest.get(set);
  }

  private findClosest(set: NameSet): GroupClass | undefined {
    const overlaps = new Map<GroupClass, number>();
    for (const name of set) for (const near of this.withName(name)) addTo(overlaps, near);
    const assigned = this.classOf(set);
    return maxBy(overlaps, ([near, count]) => [count, Number(near === assigned), -near.names.size, -near.rank])?.[0];
  }
}
