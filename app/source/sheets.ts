import {
  nameAllocator,
  patternFor,
  sheetsMatching,
  type Findings,
  type ReadingOptions,
} from '../../workers/core/descriptions.ts';
import { addSource, type SourceNode } from '../graph/index.ts';
import { asInputName } from '../project/data-files.ts';
import { currentGraph, editGraph, revealNode } from '../project/store.ts';
import { setOptions } from './source-state.ts';

/** Several sheets become a pattern, so that next month's sheet is read too. */
export function sheetOptions(chosen: readonly string[], all: readonly string[]): ReadingOptions {
  if (chosen.length === 1) return { sheet: chosen[0], skipSheets: undefined };
  const sheet = patternFor(chosen);
  return { sheet, skipSheets: sheetsMatching({ sheet }, all).filter((name) => !chosen.includes(name)) };
}

/** The rows of several sheets get a column that tells them apart. */
export function readSheets({ id, options }: SourceNode, chosen: readonly string[], findings: Findings): void {
  const taken = new Set(findings.columns.map(({ name }) => name));
  const isFirstTime = chosen.length > 1 && !findings.parts && !options.sheetColumn;
  setOptions(id, {
    ...sheetOptions(chosen, findings.visibleSheets ?? []),
    ...(isFirstTime && { sheetColumn: freeColumn('Sheet', taken), footerRows: undefined }),
  });
}

export function freeColumn(wanted: string, taken: ReadonlySet<string>): string {
  return nameAllocator({ taken: [...taken] })(wanted);
}

/** Another sheet of the same files, as an input of its own. */
export function addSheet({ file, moreFiles }: SourceNode, sheet: string): void {
  const { graph, id } = addSource(currentGraph(), { name: asInputName(sheet), options: { sheet }, file, moreFiles });
  editGraph(() => graph);
  revealNode(id);
}
