import { looseText } from '../../../data/loose-text.ts';
import type { Problem } from '../../../data/problem.ts';
import type { Path } from '../../../data/value.ts';
import type { Check } from '../../../formula/notes/check.ts';

const plainName = (name: string): string => looseText(name).replace(/[ _]/g, '');

/** Finds the columns of an Append that stay apart only because its inputs spell them differently. */
export class ColumnSpellingsCheck implements Check {
  private readonly messages = new Set<string>();

  constructor(private readonly place: Path) {}

  /** Given the names in each of the lists that are appended. */
  see(lists: readonly (readonly string[])[]): void {
    const firsts = new Map<string, string>();
    for (const name of new Set(lists.flat())) {
      const first = firsts.get(plainName(name));
      if (first === undefined) firsts.set(plainName(name), name);
      else if (!lists.some((names) => names.includes(first) && names.includes(name)))
        this.messages.add(
          `"${first}" and "${name}" stay two columns, each empty in the other's rows. If they are one, rename one first.`,
        );
    }
  }

  findings(): Problem[] {
    return [...this.messages].map((message) => ({ severity: 'note', message, spec: this.place }));
  }
}
