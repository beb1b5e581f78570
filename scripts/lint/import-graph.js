import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';

const SOURCE = /\.tsx?$/;
const TEST = /\.test\.tsx?$|[\\/]testing[\\/]/;
/** An editor keeps the linter running, so what was read from the disk must expire. */
const MAX_AGE_MILLISECONDS = 30_000;

/** The relative imports in a file's text, each with the absolute path that it names and its offset in the text. */
export function importsIn(file, text) {
  const imports = [];
  const add = (specifier, isTypeOnly) => {
    if (!specifier || !ts.isStringLiteralLike(specifier) || !specifier.text.startsWith('.')) return;
    imports.push({ target: resolve(dirname(file), specifier.text), isTypeOnly, offset: specifier.end - 1 });
  };
  const visit = (node) => {
    if (ts.isImportDeclaration(node)) add(node.moduleSpecifier, node.importClause?.isTypeOnly ?? false);
    else if (ts.isExportDeclaration(node)) add(node.moduleSpecifier, node.isTypeOnly);
    else if (ts.isImportTypeNode(node)) add(node.argument.literal, true);
    else if (node.expression?.kind === ts.SyntaxKind.ImportKeyword) add(node.arguments?.[0], false);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  return imports;
}

const graphs = new Map();

/** The imports of every source file under a folder, by file. Tests are left out. */
export function importGraph(root) {
  if (Date.now() - graphs.get(root)?.readAt < MAX_AGE_MILLISECONDS) return graphs.get(root).graph;
  const files = readdirSync(root, { recursive: true })
    .map((name) => join(root, name))
    .filter((file) => SOURCE.test(file) && !TEST.test(file.slice(root.length)) && statSync(file).isFile());
  const graph = new Map(files.map((file) => [file, importsIn(file, readFileSync(file, 'utf8'))]));
  graphs.set(root, { graph, readAt: Date.now() });
  return graph;
}

/** The shortest path from `start` to `goal`, both included, or undefined. */
export function findPath(start, goal, successorsOf) {
  const paths = new Map([[start, [start]]]);
  for (const [node, path] of paths) {
    if (node === goal) return path;
    for (const next of successorsOf(node)) if (!paths.has(next)) paths.set(next, [...path, next]);
  }
  return undefined;
}
