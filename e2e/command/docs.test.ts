import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { COMMAND, endingOf, workspace } from '../support/workspace.ts';

// Runs the examples of each page in order, in a folder that has the studio's examples as examples/. By the words after
// a block's opening fence:
//
//   sh            the commands that start with "espalier" are run, but for those that need a server or serve
//   js            run as a module
//   json a.json   saved under that name
//   text output   what the block before printed; with json, the layout is free
//   json          checked if it is a spec
//   … fragment    left alone

const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md') && existsSync(page),
);

function blocksOf(page: string) {
  return [...readFileSync(page, 'utf8').matchAll(/^( *)```(\S*) *(.*)\n([^]*?)^\1```/gm)].map(
    ([, indent, language, role, code]) => ({
      language,
      role,
      code: code.replace(new RegExp(`^${indent}`, 'gm'), ''),
    }),
  );
}

function commandsIn(code: string): string[] {
  return code
    .replaceAll('\\\n', '')
    .split('\n')
    .filter((line) => /^espalier (?!studio)/.test(line) && !/postgres(ql)?:\/\//.test(line));
}

test('no page tells npx to run a package that is not ours', () => {
  expect(pages.filter((page) => /npx espalier\s/.test(readFileSync(page, 'utf8')))).toEqual([]);
});

test.skipIf(process.platform === 'win32').concurrent.for(pages)('the examples in %s hold', async (page, context) => {
  const space = workspace({}, context);
  cpSync('public/examples', space.path('examples'), { recursive: true });
  space.linkPackage();
  async function printedBy(code: string, program: string, ...args: string[]): Promise<string> {
    const child = space.launch(program, args, { NODE: process.execPath, COMMAND });
    child.stdin?.end();
    const { status, out, err } = await endingOf(child);
    expect(status, `${code}\n${err}`).toBe(0);
    return out;
  }
  const shell = (line: string): Promise<string> =>
    printedBy(line, 'sh', '-c', `espalier() { "$NODE" "$COMMAND" "$@"; }\n${line}`);

  let printed = '';
  for (const { language, role, code } of blocksOf(page)) {
    if (role === 'fragment') continue;
    if (role === 'output') {
      const tidy = (text: string): unknown =>
        language === 'json' ? JSON.parse(text) : text.replace(/^\uFEFF|\r/g, '').trimEnd();
      expect(tidy(printed)).toEqual(tidy(code));
      continue;
    }
    if (role) space.save(role, code);
    if (language === 'json' && /"espalier": ?1/.test(code)) {
      space.save('shown.json', code);
      await shell('espalier check shown.json');
    } else if (language === 'sh' && !role) {
      printed = '';
      for (const line of commandsIn(code)) printed += await shell(line);
    } else if (language === 'js' && !role) {
      space.save('shown.js', code);
      printed = await printedBy(code, process.execPath, 'shown.js');
    }
  }
});
