import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, onTestFinished } from 'vitest';

export const COMMAND = resolve('dist/node/espalier.js');

export interface Ending {
  status: number | string;
  out: string;
  err: string;
}

export async function endingOf(child: ChildProcess): Promise<Ending> {
  const ending = { out: '', err: '' };
  child.stdout?.setEncoding('utf8').on('data', (text) => (ending.out += text));
  child.stderr?.setEncoding('utf8').on('data', (text) => (ending.err += text));
  const [code, signal] = await once(child, 'close');
  return { ...ending, status: code ?? signal };
}

export function specOf(steps: object[], inputs: Record<string, object> = { data: {} }) {
  return { espalier: 1, inputs, flows: [{ name: 'out', from: Object.keys(inputs)[0], steps }] };
}

type Content = string | Uint8Array | object;

/** A folder with these files for the length of one test, and the built command to run in it. */
export function workspace(files: Record<string, Content> = {}, test = { onTestFinished }) {
  const folder = mkdtempSync(join(tmpdir(), 'espalier-test-'));
  const [work, temporary] = [join(folder, 'work'), join(folder, 'temporary')];
  [work, temporary].forEach((path) => mkdirSync(path));
  const children: ChildProcess[] = [];
  test.onTestFinished(() => {
    for (const child of children) child.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true });
  });
  const path = (name: string): string => join(work, name);
  const save = (name: string, content: Content): void => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(
      path(name),
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
  };
  for (const [name, content] of Object.entries(files)) save(name, content);

  function launch(program: string, args: string[], env: object = {}): ChildProcess {
    const child = spawn(program, args, { cwd: work, env: { ...process.env, TMPDIR: temporary, ...env } });
    child.stdin.on('error', () => {});
    children.push(child);
    return child;
  }
  /** Arguments are split at spaces. */
  const start = (line: string, nodeFlags: string[] = []): ChildProcess =>
    launch(process.execPath, [...nodeFlags, COMMAND, ...line.split(' ')]);
  async function attempt(line: string, { stdin = '', nodeFlags = [] as string[] } = {}): Promise<Ending> {
    const child = start(line, nodeFlags);
    child.stdin?.end(stdin);
    const ending = await endingOf(child);
    expect(ending.err, 'a stack trace').not.toMatch(/^\s+at .*:\d+/m);
    return ending;
  }
  /** What a call that must succeed prints. */
  async function espalier(...call: Parameters<typeof attempt>): Promise<string> {
    const { status, out, err } = await attempt(...call);
    expect(status, err).toBe(0);
    return out;
  }
  return {
    ...{ path, save, launch, start, attempt, espalier },
    /** Lets modules here import the built package by its name. */
    linkPackage(): void {
      save('package.json', { type: 'module' });
      mkdirSync(path('node_modules'));
      symlinkSync(resolve('.'), path('node_modules/espalier-studio'), 'junction');
    },
    /** Compiles TypeScript modules under the strictest settings, with the package's own types checked too. */
    async compile(...names: string[]): Promise<Ending> {
      const compilerOptions = {
        strict: true,
        noUnusedLocals: true,
        module: 'nodenext',
        target: 'es2022',
        types: [],
        skipDefaultLibCheck: true,
      };
      save('tsconfig.json', { compilerOptions, files: names });
      return endingOf(launch(process.execPath, [resolve('node_modules/typescript/bin/tsc')]));
    },
    read: (name: string): string => readFileSync(path(name), 'utf8'),
    /** What is in the folder, and among the command's temporary files. */
    files: (): string[] => [...readdirSync(work), ...readdirSync(temporary)].sort(),
  };
}
