import type { Relation } from '../../../data/tables.ts';
import type { Path } from '../../../data/value.ts';
import { ID, type TablePlan } from './plan.ts';

export type ReportError = (message: string, place: Path) => void;

/** The tables, columns and foreign keys that a mapping declares, in order. */
export class Catalog {
  readonly tables: TablePlan[] = [];
  readonly relations: Relation[] = [];
  private readonly byName = new Map<string, TablePlan>();
  private readonly slots: Map<string, number>[] = [];
  private readonly targets = new Map<string, TablePlan>();

  constructor(readonly report: ReportError) {}

  table(name: string, isJoinTable: boolean, place: Path): TablePlan {
    let table = this.byName.get(name);
    if (!table) {
      table = { index: this.tables.length, name, columns: [ID], isJoinTable, matchSlots: [] };
      this.tables.push(table);
      this.byName.set(name, table);
      this.slots.push(new Map([[ID, 0]]));
    }
    if (table.isJoinTable !== isJoinTable) {
      this.report(`"${name}" is the name of both a table and a join table. Give one of them another name.`, place);
    }
    return table;
  }

  joinTable(parent: TablePlan, child: string, place: Path): TablePlan {
    const reversed = this.byName.get(`${child}_${parent.name}`);
    return reversed?.isJoinTable ? reversed : this.table(`${parent.name}_${child}`, true, place);
  }

  slot(table: TablePlan, column: string): number {
    const slots = this.slots[table.index];
    if (!slots.has(column)) slots.set(column, table.columns.push(column) - 1);
    return slots.get(column) as number;
  }

  relate(table: TablePlan, column: string, references: TablePlan, place: Path): void {
    const key = `${table.index} ${column}`;
    const known = this.targets.get(key);
    if (!known) {
      this.targets.set(key, references);
      this.relations.push({
        table: table.name,
        columns: [column],
        references: references.name,
        referencedColumns: [ID],
      });
    } else if (known !== references) {
      this.report(
        `The column "${column}" of "${table.name}" would point to both "${known.name}" and "${references.name}". ` +
          'Give one of the two links another name.',
        place,
      );
    }
  }
}
