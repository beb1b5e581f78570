import { showValue } from '../../data/describe.ts';
import { keyOf, type Key } from '../../data/keys.ts';
import { indexRows, keyValue, linksByTable, targetRows, type ForeignKeyLink } from '../../data/links.ts';
import type { Table, Tables } from '../../data/tables.ts';
import { isNumeric, type Value, type ValueRecord } from '../../data/value.ts';
import { ID } from './mapping/plan.ts';

export interface ShownColumn {
  name: string;
  /** The 90th percentile of its cells' lengths. */
  characters: number;
  isNumeric: boolean;
  isKey: boolean;
  /** The table that it points to. */
  references?: string;
}

export interface ShownCell {
  text: string;
  look?: 'null' | 'json' | 'hash';
  /** The index of the referenced row. */
  row?: number;
}

const SAMPLE = 200;
const MAX_CELL_LENGTH = 300;
const HASH_DIGITS = 8;

const isHash = (value: Value): value is string => typeof value === 'string' && /^[\da-f-]{32,36}$/.test(value);

function cellOf(value: Value, isId: boolean): ShownCell {
  if (value === null) return { text: '', look: 'null' };
  if (typeof value === 'object') return { text: showValue(value, MAX_CELL_LENGTH), look: 'json' };
  if (isId && isHash(value)) return { text: `${value.slice(0, HASH_DIGITS)}…`, look: 'hash' };
  return { text: String(value).slice(0, MAX_CELL_LENGTH) };
}

/** Tables as a grid shows them: a foreign key reads as the row that it points to. */
export class TableBrowser {
  private readonly links: Map<Table, ForeignKeyLink[]>;
  private readonly indexes = new Map<ForeignKeyLink, Map<Key, number>>();
  private readonly looseTargets = new Map<ForeignKeyLink, Int32Array>();
  private readonly labels = new Map<Table, string | undefined>();
  private readonly shown = new Map<Table, string[]>();

  constructor(private readonly data: Tables) {
    this.links = linksByTable(data);
  }

  columns(name: string): ShownColumn[] {
    const table = this.table(name);
    if (!table) return [];
    const sample = this.cells(name, 0, SAMPLE);
    const idCopy = idColumnCopy(table);
    return this.shownColumns(table).map((column, i) => {
      const link = this.linkOf(table, column);
      const lengths = sample
        .map((row) => row[i].text.length)
        .filter(Boolean)
        .sort((a, b) => a - b);
      const values = table.rows.slice(0, SAMPLE).flatMap((row) => (row[column] === null ? [] : [row[column]]));
      return {
        name: column,
        characters: lengths[Math.floor(lengths.length * 0.9)] ?? 0,
        isNumeric: !link && values.length > 0 && values.every(isNumeric),
        isKey: column === idCopy || table.primaryKey.includes(column),
        ...(link && { references: link.to.name }),
      };
    });
  }

  cells(name: string, from: number, to: number): ShownCell[][] {
    const table = this.table(name);
    if (!table) return [];
    const columns = this.shownColumns(table).map((column) => ({ column, link: this.linkOf(table, column) }));
    return table.rows.slice(from, to).map((record, i) =>
      columns.map(({ column, link }) => {
        const cell = cellOf(record[column], !!link || column === ID);
        const row = link && this.target(link, record, from + i);
        if (!link || row === undefined) return cell;
        const label = this.label(link.to, link.to.rows[row]);
        const parts = cell.look === 'hash' && label ? [label] : [...new Set([cell.text, label ?? cell.text])];
        return { text: parts.join(' · '), row };
      }),
    );
  }

  private table(name: string): Table | undefined {
    return this.data.tables.find((table) => table.name === name);
  }

  private linkOf(table: Table, column: string): ForeignKeyLink | undefined {
    return this.links.get(table)?.find((link) => link.columns.includes(column));
  }

  /** Hides `_id` if another column repeats it, and moves it last if it is a hash, which tells a reader nothing. */
  private shownColumns(table: Table): string[] {
    let columns = this.shown.get(table);
    if (columns) return columns;
    const others = table.columns.filter((column) => column !== ID);
    if (idColumnCopy(table) !== undefined) columns = others;
    else columns = table.columns.includes(ID) && isHash(table.rows[0]?.[ID]) ? [...others, ID] : table.columns;
    this.shown.set(table, columns);
    return columns;
  }

  private target(link: ForeignKeyLink, record: ValueRecord, index: number): number | undefined {
    const key = keyValue(record, link.columns);
    if (key === null) return undefined;
    if (!this.indexes.has(link)) this.indexes.set(link, indexRows(link.to, link.referencedColumns));
    const exact = this.indexes.get(link)?.get(keyOf(key));
    if (exact !== undefined) return exact;
    if (!this.looseTargets.has(link)) this.looseTargets.set(link, targetRows(link));
    const row = (this.looseTargets.get(link) as Int32Array)[index];
    return row < 0 ? undefined : row;
  }

  /** A readable label for the row, from a name column if the table has one. */
  private label(table: Table, record: ValueRecord): string | undefined {
    if (!this.labels.has(table)) {
      const sample = table.rows.slice(0, SAMPLE);
      const idCopy = idColumnCopy(table);
      const own = table.columns.filter((column) => !table.primaryKey.includes(column) && !this.linkOf(table, column));
      const texts = own.filter((column) => column !== idCopy && sample.some((row) => typeof row[column] === 'string'));
      const named = texts.find((column) => /name|title|label/i.test(column));
      const id = sample[0][table.primaryKey[0]];
      // An id that is ordinary text needs no label.
      this.labels.set(table, named ?? (isHash(id) ? (texts[0] ?? own[0]) : isNumeric(id) ? texts[0] : undefined));
    }
    const column = this.labels.get(table);
    return column === undefined ? undefined : cellOf(record[column], false).text.slice(0, 60) || undefined;
  }
}

/** The column that `_id` repeats. */
function idColumnCopy({ columns, rows }: Table): string | undefined {
  if (!columns.includes(ID) || !rows.length) return undefined;
  return columns.find((column) => column !== ID && rows.every((row) => row[column] === row[ID]));
}
