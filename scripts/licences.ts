import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

interface Library {
  heading: string;
  licence: string;
  author?: string;
  text: string;
}

const NOTICE_FILE = /^(licen[cs]e|copying|notice|third[-_]?party)(?!.*\.[cm]?[jt]s$)/i;
const README_SECTION = /^#+ *licen[cs]e *\r?\n([^]*?)(?=^#|(?![^]))/im;
const TERMS = /Permission (is hereby granted|to use)[^]*?SOFTWARE\.(?=\s*$)/;

function libraryIn(folder: string): Library {
  const read = (name: string): string => readFileSync(join(folder, name), 'utf8').trim();
  const { name, version, license, author } = JSON.parse(read('package.json'));
  const files = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? entry.name : []));
  const notices = files.filter((file) => NOTICE_FILE.test(file)).map(read);
  const readme = files.find((file) => /^readme/i.test(file));
  const section = (readme && README_SECTION.exec(read(readme))?.[1].trim()) || '';
  return {
    heading: `${name} - ${version} (${license})`,
    licence: license,
    author: author?.name ?? author,
    text: notices.join('\n\n') || (/permission/i.test(section) ? section : ''),
  };
}

/** For a package that only names its licence, the terms as another package with that licence has them. */
function standardText({ licence, author = 'its contributors' }: Library, others: Library[]): string {
  const [terms = ''] = others.flatMap((other) => (other.licence === licence && TERMS.exec(other.text)?.[0]) || []);
  return `By ${author}. The package has no licence file, and declares the licence ${licence}.\n\n${terms}`.trim();
}

/**
 * `write` emits LICENSES.md for every bundled package. Workers are built on their own, so they need `collect`. Vite's
 * own list leaves out those, and all notices but one file.
 */
export function licences(): { collect: () => Plugin; write: Plugin } {
  const folders = new Set<string>();
  const collect = (): Plugin => ({
    name: 'licences',
    renderChunk(_code, { moduleIds }) {
      for (const id of moduleIds) {
        const folder = /^(?!\0).*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/'))?.[0];
        if (folder) folders.add(folder);
      }
    },
  });
  const write: Plugin = {
    ...collect(),
    generateBundle() {
      const libraries = [...folders].sort().map(libraryIn);
      const sections = libraries.map((one) => `## ${one.heading}\n\n${one.text || standardText(one, libraries)}\n`);
      const source = ['# Licences\n\nThis build contains the following libraries.\n', ...new Set(sections.sort())].join(
        '\n',
      );
      this.emitFile({ type: 'asset', fileName: 'LICENSES.md', source });
    },
  };
  return { collect, write };
}
