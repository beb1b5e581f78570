import { relative, resolve, sep } from 'node:path';
import { findPath, importGraph, importsIn } from './import-graph.js';

// ESLint rules for the shape of the import graph. Each option names a `root`, and covers the imports within it.

const partsOf = (root, path) => relative(root, path).split(sep);
const isUnder = (root, path) => path.startsWith(root + sep);

/** `faultOf` gives the message for an import that breaks the rule. */
function importRule(properties, faultOf) {
  const options = { type: 'object', required: ['root'], properties: { root: { type: 'string' }, ...properties } };
  return {
    meta: { type: 'problem', schema: { type: 'array', items: options } },
    create: ({ cwd, filename: file, options: roots, sourceCode, report }) => ({
      Program() {
        const imports = importsIn(file, sourceCode.text);
        for (const given of roots) {
          const root = resolve(cwd, given.root);
          for (const found of imports.filter(({ target }) => isUnder(root, file) && isUnder(root, target))) {
            const message = faultOf({ ...given, root, file, ...found });
            if (message) report({ message, loc: sourceCode.getLocFromIndex(found.offset) });
          }
        }
      },
    }),
  };
}

/** `floors` lists the files and folders of `root`, lowest floor first. Nothing imports from a floor above its own. */
const floors = importRule({ floors: { type: 'array' } }, ({ root, floors, file, target }) => {
  const [from, to] = [file, target].map((path) => partsOf(root, path)[0]);
  const floorOf = (name) => floors.findIndex((names) => names.includes(name));
  const unlisted = [from, to].find((name) => floorOf(name) < 0);
  if (unlisted) return `Give ${unlisted} a floor in eslint.config.js.`;
  return floorOf(to) > floorOf(from) && `${from} may not import from ${to}, which is on a higher floor.`;
});

/** Among the entries of any folder, no subfolder is part of a cycle. Imports of types count. */
const noFolderCycle = importRule({}, ({ root, file, target }) => {
  const [from, to] = [file, target].map((path) => partsOf(root, path));
  const depth = from.findIndex((part, i) => part !== to[i]);
  if (depth < 0 || (from.length === depth + 1 && to.length === depth + 1)) return false;
  const parent = resolve(root, ...from.slice(0, depth));
  const entryOf = (path) => path.slice(parent.length + 1).split(sep)[0];
  const successorsOf = (entry) =>
    [...importGraph(root)]
      .filter(([path]) => isUnder(parent, path) && entryOf(path) === entry)
      .flatMap(([, imports]) => imports.filter((each) => isUnder(parent, each.target)))
      .map((each) => entryOf(each.target));
  const back = findPath(to[depth], from[depth], successorsOf);
  return back && `A cycle of folders: ${[from[depth], ...back].join(' → ')}.`;
});

/** No cycle of run-time imports, except within one of the `recursive` lists of files. */
const noFileCycle = importRule(
  { recursive: { type: 'array' } },
  ({ root, recursive = [], file, target, isTypeOnly }) => {
    if (isTypeOnly) return false;
    const nameOf = (path) => partsOf(root, path).join('/');
    if (recursive.some((names) => names.includes(nameOf(file)) && names.includes(nameOf(target)))) return false;
    const graph = importGraph(root);
    const successorsOf = (path) =>
      (graph.get(path) ?? []).filter((each) => !each.isTypeOnly).map((each) => each.target);
    const back = findPath(target, file, successorsOf);
    return back && `A cycle of files: ${[file, ...back].map(nameOf).join(' → ')}.`;
  },
);

export const structure = { rules: { floors, 'no-folder-cycle': noFolderCycle, 'no-file-cycle': noFileCycle } };
