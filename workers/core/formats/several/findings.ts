import { showValue } from '../../data/describe.ts';
import { warning, type Problem } from '../../data/problem.ts';
import type { ReadingOptions } from '../../spec/reading-options.ts';
import { likelyNewName } from '../../spec/renamed-column.ts';
import { isSurveyed } from '../field-survey.ts';
import type { ColumnFinding, Findings, PartFinding } from '../format.ts';
import { unanimous } from '../grid/conventions.ts';
import { withFixes } from '../grid/fixes.ts';
import type { PartFacts } from './part.ts';
import { addedColumns, columnIn } from './settle.ts';

const MAX_LISTED = 4;

function listed(items: readonly string[]): string {
  const shown =
    items.length > MAX_LISTED ? [...items.slice(0, MAX_LISTED - 1), `${items.length - MAX_LISTED + 1} more`] : items;
  return [shown.slice(0, -1).join(', '), shown.at(-1)].filter(Boolean).join(' and ');
}

const quoted = (names: readonly string[]): string => listed(names.map((name) => showValue(name, 60)));

/** A field that documents may leave out is not missed in a file where they all do. */
function lacking(parts: readonly PartFacts[], name: string): PartFacts[] {
  const isExpected = parts.some((part) => {
    const { format } = part.findings.detected;
    const column = columnIn(part, name);
    return column && (!column.emptyShare || (isSurveyed(part.findings) && format !== 'xml'));
  });
  return isExpected ? parts.filter((part) => part.columns.length && !columnIn(part, name)) : [];
}

/** One warning for each set of parts that lack the same columns. */
export function missingColumnWarnings(parts: readonly PartFacts[], names: readonly string[]): Problem[] {
  const groups = new Map<string, { without: PartFacts[]; missing: string[] }>();
  for (const name of names) {
    const without = lacking(parts, name);
    const key = without.map((part) => parts.indexOf(part)).join();
    if (without.length) groups.set(key, { without, missing: [...(groups.get(key)?.missing ?? []), name] });
  }
  return [...groups.values()].map(({ without, missing }) => {
    const [first, ...others] = without;
    const having = parts.filter((part) => !without.includes(part));
    const subject = missing.length > 1 ? `The columns ${quoted(missing)} are` : `The column ${quoted(missing)} is`;
    const where = others.length ? `here and in ${listed(others.map(({ label }) => label))}` : 'here';
    const found = having.length === 1 ? ` Only ${having[0].label} has ${missing.length > 1 ? 'them' : 'it'}.` : '';
    const problem = warning(`${subject} missing ${where}, and so empty in those rows.${found}`, { input: first.label });
    const spare = first.columns.filter(
      ({ name }) => !having.some((part) => columnIn(part, first.nameOf.get(name) ?? name)),
    );
    const headers = having.includes(parts[0]) ? spare.map(({ header }) => header) : [];
    const fixes = missing.flatMap((name) => {
      const header = missing.length === 1 && headers.length === 1 ? headers[0] : likelyNewName(name, headers);
      return header === undefined
        ? []
        : { label: `Read “${header}” as “${name}”`, edits: [{ path: ['rename', header], value: name }] };
    });
    return withFixes(problem, ...fixes);
  });
}

/** How each part stands out from most of the others. */
function partFindings(parts: readonly PartFacts[], names: readonly string[], sizes: readonly number[]): PartFinding[] {
  const without = new Map(names.map((name) => [name, lacking(parts, name)]));
  const isUsual = (name: string): boolean => {
    const others = without.get(name) ?? [];
    return others.length * 2 < parts.length || (others.length * 2 === parts.length && !others.includes(parts[0]));
  };
  return parts.map((part, i) => ({
    file: part.file.name,
    sheet: part.sheet,
    rows: sizes[i],
    detected: part.findings.detected,
    lacks: names.filter((name) => isUsual(name) && without.get(name)?.includes(part)),
    adds: names.filter((name) => !isUsual(name) && columnIn(part, name)),
  }));
}

function columnFinding(parts: readonly PartFacts[], name: string, sizes: readonly number[]): ColumnFinding {
  const own = parts.map((part) => columnIn(part, name));
  const found = own.filter((column) => column !== undefined);
  const empty = own.reduce((sum, column, i) => sum + (column?.emptyShare ?? 1) * sizes[i], 0);
  return {
    name,
    header: found[0].header,
    type: unanimous(found.map(({ type }) => type)),
    emptyShare: empty && empty / sizes.reduce((sum, size) => sum + size),
    ambiguousDate: found.find(({ ambiguousDate }) => ambiguousDate)?.ambiguousDate,
  };
}

/** Only what holds for every part may be passed back as an option. */
function sharedOptions(parts: readonly PartFacts[], given: ReadingOptions): ReadingOptions {
  const keys = ['format', 'encoding', 'delimiter', 'headerRow', 'decimal', 'dateOrder', 'sheet'] as const;
  const shared = keys.map((key) => [key, unanimous(parts.map(({ findings }) => findings.detected[key]))]);
  const { lists } = parts[0].findings.detected;
  return {
    ...Object.fromEntries(shared.filter(([, value]) => value !== undefined)),
    ...(lists && { lists }),
    ...given,
  };
}

function sharedNotes(parts: readonly PartFacts[]): string[] {
  return [...new Set(parts.flatMap(({ findings }) => findings.notes))].map((text) => {
    const labels = parts.filter(({ findings }) => findings.notes.includes(text)).map(({ label }) => label);
    return labels.length === parts.length ? text : `${listed(labels)}: ${text}`;
  });
}

/** What was found in all the parts, which have `sizes` rows. */
export function combinedFindings(
  parts: readonly PartFacts[],
  names: readonly string[],
  sizes: readonly number[],
  options: ReadingOptions,
): Findings {
  const totals = parts.flatMap(({ findings }) => findings.totalRow ?? []);
  const added = addedColumns(options).map(([name]): ColumnFinding => ({
    name,
    header: name,
    type: 'text',
    emptyShare: 0,
  }));
  const { sheets, visibleSheets, topRows } = parts[0].findings;
  return {
    detected: sharedOptions(parts, options),
    notes: sharedNotes(parts),
    columns: [...added, ...names.map((name) => columnFinding(parts, name, sizes))],
    sheets,
    visibleSheets,
    topRows,
    totalRow: totals[0] && { ...totals[0], count: totals.reduce((sum, { count }) => sum + count, 0) },
    parts: partFindings(parts, names, sizes),
  };
}
