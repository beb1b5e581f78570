import { relative, resolve, sep } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { runnerImport, type Plugin } from 'vite';

/** Runs a module at build time, and gives the page the values that it exports in place of its code. */
export function precompute(file: string): Plugin {
  return {
    name: 'precompute',
    async load(id) {
      if (resolve(id) !== resolve(file)) return undefined;
      const { module, dependencies } = await runnerImport<Record<string, unknown>>(id);
      for (const dependency of dependencies) this.addWatchFile(dependency);
      const lines = Object.entries(module).map(([name, value]) => {
        const json = JSON.stringify(value);
        if (!json || !isDeepStrictEqual(JSON.parse(json), value)) this.error(`${name} in ${file} is not plain JSON.`);
        return `export const ${name} = JSON.parse(${JSON.stringify(json)});`;
      });
      return lines.join('\n');
    },
  };
}

/** Fails the build if the page imports, however indirectly, a file whose path matches. Workers are built apart. */
export function keepOutOfPage(forbidden: RegExp): Plugin {
  return {
    name: 'keep-out-of-page',
    apply: 'build',
    generateBundle() {
      const nameOf = (id: string): string => relative('.', id).replaceAll(sep, '/');
      const isForbidden = (id: string): boolean => forbidden.test(nameOf(id));
      const faults = [...this.getModuleIds()].filter(isForbidden).flatMap((id) => {
        const { importers = [], dynamicImporters = [] } = this.getModuleInfo(id) ?? {};
        const allowed = [...importers, ...dynamicImporters].filter((importer) => !isForbidden(importer));
        return allowed.map((importer) => `${nameOf(importer)} imports ${nameOf(id)}`);
      });
      if (faults.length) this.error(`The page holds code that belongs in the worker:\n${faults.join('\n')}`);
    },
  };
}
