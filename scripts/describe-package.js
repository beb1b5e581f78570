// Writes the library's types and the spec's JSON Schema. It needs dist/node.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';
import { specJsonSchema } from '../dist/node/index.js';

const ENTRY = resolve('workers/core/index.ts');
const OUT = resolve('dist/types');

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const options = {
  ...ts.parseJsonConfigFileContent(config, ts.sys, '.').options,
  ...{ noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, types: [] },
};
const program = ts.createProgram([ENTRY], options);

function declarationsOf(file) {
  if (/\.d\.[cm]?ts$/.test(file)) return readFileSync(file, 'utf8');
  let text;
  const { diagnostics } = program.emit(program.getSourceFile(file), (_name, written) => (text = written));
  if (text === undefined)
    throw new Error(`${file}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
  return text;
}

/** The module that a file's declarations describe. The types of bundled libraries go with them, as users do not install those. */
function placeOf(file) {
  const inLibrary = /.*node_modules[\\/](.*)/.exec(file)?.[1];
  const place = join(OUT, inLibrary ? `bundled/${inLibrary}` : relative(dirname(ENTRY), file));
  return place.replace(/(?:\.d)?\.([cm]?)ts$/, '.$1js');
}

rmSync(OUT, { recursive: true, force: true });
const reached = new Set([ENTRY]);
for (const file of reached) {
  let text = declarationsOf(file);
  for (const [, fileName] of text.matchAll(/(?:\bfrom |\bimport ?\(?)["']([^"'\n]+)["']/g)) {
    const target = ts.resolveModuleName(fileName, file, options, ts.sys).resolvedModule?.resolvedFileName;
    if (!target) continue;
    reached.add(resolve(target));
    const path = `./${relative(dirname(placeOf(file)), placeOf(target)).replaceAll('\\', '/')}`;
    for (const quote of ['"', "'"]) text = text.replaceAll(quote + fileName + quote, `"${path}"`);
  }
  mkdirSync(dirname(placeOf(file)), { recursive: true });
  writeFileSync(placeOf(file).replace(/([cm]?)js$/, 'd.$1ts'), text);
}

writeFileSync('dist/spec.schema.json', `${JSON.stringify(specJsonSchema(), null, 2)}\n`);
