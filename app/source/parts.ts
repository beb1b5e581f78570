import { counted, type Findings, type PartFinding } from '../../workers/core/descriptions.ts';
import { readingLine } from '../engine/reading-words.ts';
import { filesOf, type SourceNode } from '../graph/index.ts';

const quoted = (names: readonly string[]): string => names.map((name) => `“${name}”`).join(', ');

/** How its columns differ from those of most other parts. Empty if they do not. */
export function columnDifference({ lacks, adds }: PartFinding): string {
  return [lacks.length && `Lacks ${quoted(lacks)}.`, adds.length && `Also has ${quoted(adds)}.`]
    .filter(Boolean)
    .join(' ');
}

/** How it is read, if most other parts are read another way. */
export function readingDifference(part: PartFinding, parts: readonly PartFinding[]): string {
  const lineOf = ({ detected }: PartFinding): string => readingLine({ ...detected, sheet: undefined });
  return parts.filter((other) => lineOf(other) === lineOf(part)).length * 2 > parts.length ? '' : lineOf(part);
}

/** `12 files`, `3 sheets` or `1 of 4 sheets`. Empty for one plain file. */
export function partsLine(node: SourceNode, { parts, visibleSheets = [] }: Partial<Findings> = {}): string {
  const files = filesOf(node).length;
  const read = parts?.length ?? 1;
  if (files > 1) return counted(files, 'file') + (read > files ? `, ${counted(read, 'sheet')}` : '');
  if (visibleSheets.length < 2) return '';
  return `${read < visibleSheets.length ? `${read} of ` : ''}${counted(visibleSheets.length, 'sheet')}`;
}
