import { KIND_WORDS } from '../../core/data/dataset.ts';
import { dataError } from '../../core/data/problem.ts';
import { stringifyJson } from '../../core/data/stringify-json.ts';
import type { Value } from '../../core/data/value.ts';
import { suggestSpec } from '../../core/library/suggest.ts';
import { fileNameOf, readInput, STANDARD_INPUT } from '../inputs.ts';
import { useNativeCode } from '../native.ts';
import { writeOutput } from '../output.ts';
import { onProgress, printProblems } from '../terminal.ts';

async function readValue(place: string): Promise<Value> {
  const { dataset, warnings } = await readInput(place);
  printProblems(warnings);
  if (dataset.kind === 'value') return dataset.data;
  throw dataError(`A suggestion starts from ${KIND_WORDS.value}, but this holds ${KIND_WORDS[dataset.kind]}.`, {
    input: fileNameOf(place),
  });
}

export async function suggest(file: string, options: { example?: string; split?: boolean }): Promise<void> {
  useNativeCode();
  const data = await readValue(file);
  const example = options.example === undefined ? undefined : await readValue(options.example);
  const name = file === STANDARD_INPUT ? undefined : fileNameOf(file).replace(/(?<=.)(\.[^.]*)?(\.gz)?$/i, '');
  const { spec, warnings } = await suggestSpec(data, { example, name, split: options.split, onProgress });
  printProblems(warnings);
  await writeOutput(`${stringifyJson(spec, 2)}\n`);
}
