import { KIND_WORDS } from '../../core/data/dataset.ts';
import { dataError } from '../../core/data/problem.ts';
import { stringifyJson } from '../../core/data/stringify-json.ts';
import type { Value } from '../../core/data/value.ts';
import { suggestSpec } from '../../core/library/suggest.ts';
import type { ReadingOptions } from '../../core/spec/reading-options.ts';
import { fileNameOf, readInput, STANDARD_INPUT } from '../inputs.ts';
import { useNativeCode } from '../native.ts';
import { writeOutput } from '../output.ts';
import { onProgress, printProblems } from '../terminal.ts';

async function readValue(place: string, options?: ReadingOptions): Promise<Value> {
  const { dataset, warnings } = await readInput(place, options);
  printProblems(warnings);
  if (dataset.kind === 'value') return dataset.data;
  throw dataError(`A suggestion starts from ${KIND_WORDS.value}, but this holds ${KIND_WORDS[dataset.kind]}.`, {
    input: fileNameOf(place),
  });
}

export async function suggest(
  file: string,
  options: { example?: string; split?: boolean; column?: string },
): Promise<void> {
  useNativeCode();
  const { split, column } = options;
  // Examples are taken as typed, so 007 and 1,234.60 keep their form.
  const isGrid = column !== undefined && !/\.(jsonl?|ya?ml)(\.gz)?$/i.test(file);
  const data = await readValue(file, isGrid ? { columns: { [column]: 'text' } } : undefined);
  const example = options.example === undefined ? undefined : await readValue(options.example);
  const name = file === STANDARD_INPUT ? undefined : fileNameOf(file).replace(/(?<=.)(\.[^.]*)?(\.gz)?$/i, '');
  const { spec, warnings } = await suggestSpec(data, { example, name, split, column, onProgress });
  printProblems(warnings);
  await writeOutput(`${stringifyJson(spec, 2)}\n`);
}
