import { fitsWildcard, patternFor, type Kind } from '../../workers/core/descriptions.ts';

export interface CommandParts {
  specFile: string;
  /** The inputs that the flow reads, each with the names of its files. */
  inputs: [name: string, ...files: string[]][];
  /** Absent for the last flow, which is run by default. */
  flow?: string;
  /** Each parameter, with its value as it is typed. */
  params?: [name: string, value: string][];
  resultName: string;
  kind: Kind;
}

const USUAL_EXTENSIONS: Record<Kind, string> = { value: 'xlsx', tables: 'sqlite', forest: 'json' };

/** Quotes a shell argument. Double quotes work in every shell, but some still expand a few characters in them. */
export function shellWord(text: string): string {
  if (/^[\p{L}\p{M}\p{N}_./=:@+-]+$/u.test(text)) return text;
  return /["$`\\!%\n]/.test(text) ? `'${text.replaceAll("'", `'\\''`)}'` : `"${text}"`;
}

/** A name for a file that needs no quotes. */
export function fileStem(name: string, otherwise: string): string {
  return (name.toLowerCase().match(/[\p{L}\p{M}\p{N}_]+/gu) ?? [otherwise]).join('-').slice(0, 80);
}

/** A pattern, unless it would also take in another file that is known to be in the folder. */
function placesOf(files: string[], inFolder: readonly string[]): string[] {
  const pattern = patternFor(files);
  const isSafe = inFolder.every((name) => files.includes(name) || !fitsWildcard(pattern, name));
  return files.length > 1 && isSafe ? [pattern] : files;
}

export function runCommand(
  { specFile, inputs, params = [], flow, resultName, kind }: CommandParts,
  more: string[] = [],
): string {
  const wanted = `${fileStem(resultName, 'result')}.${USUAL_EXTENSIONS[kind]}`;
  const isTaken = [specFile, ...inputs.flatMap(([, ...files]) => files.map((file) => file.toLowerCase()))].includes(
    wanted,
  );
  const out = isTaken ? `result-${wanted}` : wanted;
  const inFolder = [specFile, out, ...inputs.flatMap(([, ...files]) => files)];
  // Joined to its flag, a value that starts with a dash is not taken for another flag.
  const option = (flag: string, value: string): string[] =>
    value.startsWith('-') ? [`${flag}=${value}`] : [flag, value];
  const words = [
    ...['espalier', 'run', specFile],
    ...inputs.flatMap(([name, ...files]) =>
      placesOf(files, inFolder).flatMap((place) => option('--input', `${name}=${place}`)),
    ),
    ...params.flatMap(([name, value]) => option('--param', `${name}=${value}`)),
    ...(flow === undefined ? [] : option('--flow', flow)),
    ...more,
    ...(more.includes('--out') ? [] : ['--out', out]),
  ];
  return words.map(shellWord).join(' ');
}
