import { showValue } from '../../core/data/describe.ts';
import { parseJson } from '../../core/data/parse-json.ts';
import { EspalierError } from '../../core/data/problem.ts';
import { fieldNames, valueAt } from '../../core/data/record.ts';
import { stringifyJson } from '../../core/data/stringify-json.ts';
import type { Tables } from '../../core/data/tables.ts';
import { isRecord, type Path, type Value } from '../../core/data/value.ts';
import { finishInSlices, type Work } from '../../core/data/work.ts';
import { TableBrowser, type ShownCell, type ShownColumn } from '../../core/steps/tables/browse.ts';
import type { Unmapped } from '../../core/steps/tables/coverage.ts';
import { mappingRunOf } from '../../core/steps/tables/fill-tables.ts';
import type { TableMap } from '../../core/steps/tables/mapping/schema.ts';
import { findConflicts } from '../../core/steps/tables/lineage.ts';
import { outlineOf, overviewOf, type Overview, type TableOutline } from '../../core/steps/tables/overview.ts';
import { checkRoundTrip, type Loss, type Proof } from '../../core/steps/tables/round-trip.ts';
import { prepareMapping } from '../../core/steps/tables/tree-to-db.ts';
import type { Doubt } from '../../core/suggest/doubts.ts';
import { childTable, firstTable, itemsAt, type ItemRoute } from '../../core/suggest/single-table.ts';
import { suggestMapping } from '../../core/suggest/suggest.ts';
import { describeField } from '../fields.ts';
import { results } from '../result-store.ts';
import type { Field, Handle } from '../protocol.ts';
import { currentConstants } from '../runs.ts';

// Mappings pass as JSON text, since cloning would reorder their attributes.

/** What the run of a Table map found. Each `place` is that of a TableMap within the step. */
export interface MappingReport {
  maps: {
    place: Path;
    table: string;
    rows: number;
    items: number;
    merged: number;
    isShared: boolean;
    joinTable?: string;
  }[];
  unmapped: Unmapped[];
  conflictCount: number;
}

export interface ShownLoss extends Omit<Loss, 'examples'> {
  examples: { path: Path; original?: string; restored?: string }[];
}

export type ShownProof = Exclude<Proof, { verdict: 'lossy' }> | { verdict: 'lossy'; losses: ShownLoss[] };

export interface ShownConflict {
  table: string;
  id: string;
  column: string;
  mapPlace: Path;
  /** The earlier item, then the later. A blank has no `value`. */
  sides: { value?: string; path?: Path; item?: string }[];
}

export interface ShownDoubt extends Omit<Doubt, 'disagreements'> {
  /** The attributes that are shown of each item, the key and the column first. */
  names: string[];
  /** A blank has no `value`. */
  disagreements: { id: string; sides: { value?: string; count: number; items: { path: Path; cells: string[] }[] }[] }[];
}

const FIELD_SAMPLE = 5000;
const CELLS_SHOWN = 20;
const CONFLICTS_SHOWN = 100;

/** Lets other calls be answered meanwhile. */
function inSlices<Result>(work: Work<Result>, signal = new AbortController().signal): Promise<Result> {
  return finishInSlices(work, { signal });
}

const browsers = new WeakMap<Tables, TableBrowser>();
const proofs = new WeakMap<object, Promise<ShownProof | undefined>>();
const doubts = new WeakMap<object, Promise<Doubt[] | undefined>>();
let proving = new AbortController();

function browserOf(handle: Handle): TableBrowser {
  const data = results.getData('tables', handle);
  if (!browsers.has(data)) browsers.set(data, new TableBrowser(data));
  return browsers.get(data) as TableBrowser;
}

/** Does a check once for the same data. Undefined if `stopProofs` is called first, and then it may be asked for again. */
function checkOnce<Result>(
  cache: WeakMap<object, Promise<Result | undefined>>,
  data: object,
  check: (signal: AbortSignal) => Promise<Result>,
): Promise<Result | undefined> {
  const known = cache.get(data);
  if (known) return known;
  const { signal } = proving;
  const forget = (): void => void cache.delete(data);
  signal.addEventListener('abort', forget);
  const answer = check(signal)
    .catch((error: unknown) => {
      if (!signal.aborted) throw error;
      return undefined;
    })
    .finally(() => signal.removeEventListener('abort', forget));
  cache.set(data, answer);
  return answer;
}

const showCell = (value: Value): string | undefined => (value === null ? undefined : showValue(value, 80));

function showDoubt({ disagreements, ...doubt }: Doubt, input: Value): ShownDoubt {
  const { key, column } = doubt;
  const first = valueAt(input, disagreements[0].sides[0].paths[0]);
  const others = isRecord(first) ? fieldNames(first).filter((name) => name !== key && name !== column) : [];
  const names = [key, column, ...others.slice(0, CELLS_SHOWN)];
  const text = (value: Value): string => (typeof value === 'string' ? value.slice(0, 80) : (showCell(value) ?? ''));
  const cellsAt = (path: Path, value: Value): string[] =>
    names.map((name, i) => text(i === 1 ? value : valueAt(input, [...path, name])));
  const shown = disagreements.map(({ id, sides }) => ({
    id: showValue(id, 40),
    sides: sides.map(({ value, count, paths }, i) => ({
      value: showCell(value),
      count,
      // One of the usual items is enough to compare the odd ones with.
      items: paths.slice(0, i ? undefined : 1).map((path) => ({ path, cells: cellsAt(path, value) })),
    })),
  }));
  return { ...doubt, names, disagreements: shown };
}

function showProof(proof: Proof): ShownProof {
  if (proof.verdict !== 'lossy') return proof;
  const show = (value: Value | undefined): string | undefined =>
    value === undefined ? undefined : showValue(value, 90);
  const showLoss = (loss: Loss): ShownLoss => ({
    ...loss,
    examples: loss.examples.map(({ path, original, restored }) => ({
      path,
      original: show(original),
      restored: show(restored),
    })),
  });
  return { verdict: 'lossy', losses: proof.losses.map(showLoss) };
}

export const tables = {
  list(handle: Handle): TableOutline[] {
    return results.getData('tables', handle).tables.map(outlineOf);
  },

  overview(handle: Handle): Overview {
    return overviewOf(results.getData('tables', handle));
  },

  columns(handle: Handle, table: string): ShownColumn[] {
    return browserOf(handle).columns(table);
  },

  rows(handle: Handle, table: string, from: number, to: number): ShownCell[][] {
    return browserOf(handle).cells(table, from, to);
  },

  async schemaSql(handle: Handle): Promise<string> {
    const data = results.getData('tables', handle);
    return (await import('../../core/sql/ddl.ts')).schemaSql(data);
  },

  /** Undefined for tables that no Table map made. */
  report(handle: Handle): MappingReport | undefined {
    const data = results.getData('tables', handle);
    const run = mappingRunOf(data);
    if (!run) return undefined;
    const { plan, counts, unmapped, conflictCount } = run;
    const joins = new Map(plan.links.map((link) => [link.place, link.join?.name]));
    const maps = plan.maps.map(({ place, table, index }) => {
      const rows = data.tables[table.index].rows.length;
      const isShared = plan.maps.some((other) => other.table === table && other.index !== index);
      return { place, table: table.name, rows, ...counts[index], isShared, joinTable: joins.get(place) };
    });
    return { maps, unmapped, conflictCount };
  },

  /** Undefined for tables that no Table map made, or if `stopProofs` is called. */
  async proof(handle: Handle): Promise<ShownProof | undefined> {
    const data = results.getData('tables', handle);
    const run = mappingRunOf(data);
    return (
      run &&
      checkOnce(proofs, data, async (signal) =>
        showProof(await inSlices(checkRoundTrip(run.plan, run.input, data), signal)),
      )
    );
  },

  /** The items of a Table map's input that break a rule which all the others keep. */
  async doubts(handle: Handle): Promise<ShownDoubt[]> {
    const input = mappingRunOf(results.getData('tables', handle))?.input;
    if (typeof input !== 'object' || input === null) return [];
    const found = await checkOnce(
      doubts,
      input,
      async (signal) => (await inSlices(suggestMapping(input, 'data', true), signal)).doubts,
    );
    return found?.map((doubt) => showDoubt(doubt, input)) ?? [];
  },

  /** Cancels the round-trip checks and the search for doubts, so that they do not slow a newer run. */
  stopProofs(): void {
    proving.abort();
    proving = new AbortController();
  },

  /** Takes the step's input and not its result, since a conflict may have stopped the run. */
  async conflicts(input: Handle, mapping: string): Promise<{ count: number; first: ShownConflict[] }> {
    const value = results.getData('value', input);
    const plan = await prepareMapping(parseJson(mapping) as unknown as TableMap, [], currentConstants()).catch(
      (error: unknown) => {
        if (!(error instanceof EspalierError)) throw error;
      },
    );
    if (!plan) return { count: 0, first: [] };
    const { count, first } = await inSlices(findConflicts(plan, value, { warn() {} }, CONFLICTS_SHOWN));
    const show = ({ table, id, column, values, map, path, earlier }: (typeof first)[number]): ShownConflict => {
      const sides = [earlier, path].map((place, i) => {
        return { value: showCell(values[i]), path: place, item: place && showValue(valueAt(value, place), 600) };
      });
      return { table, id: showValue(id, 40), column, mapPlace: map.place, sides };
    };
    return { count, first: first.map(show) };
  },

  /** The items that arrive at a TableMap, described as a list of them. */
  arriving(input: Handle, route: ItemRoute): Field {
    return describeField('', itemsAt(results.getData('value', input), route), FIELD_SAMPLE);
  },

  async suggest(input: Handle, name: string): Promise<string> {
    const value = results.getData('value', input);
    const found = await inSlices(suggestMapping(value, name, true));
    if (typeof value === 'object' && value !== null) doubts.set(value, Promise.resolve(found.doubts));
    return stringifyJson(found.mapping);
  },

  async suggestFirst(input: Handle, name: string): Promise<string> {
    return stringifyJson(await inSlices(firstTable(results.getData('value', input), name)));
  },

  async suggestChild(
    input: Handle,
    route: ItemRoute,
    path: string[],
    parent: TableMap,
    taken: string[],
  ): Promise<string> {
    return stringifyJson(
      await inSlices(childTable(itemsAt(results.getData('value', input), route), path, parent, taken)),
    );
  },
};
