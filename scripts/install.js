// Installs the dependencies, unless they are there already. Plain JavaScript, as it runs before anything is installed.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

if (parseInt(process.versions.node) < 20) {
  console.error(`Espalier needs Node 20 or later, and this is ${process.version}.`);
  process.exit(1);
}

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function isInstalled([folder, { version, optional }]) {
  const manifest = `${folder}/package.json`;
  return !folder || optional || (existsSync(manifest) && readJson(manifest).version === version);
}

if (!Object.entries(readJson('package-lock.json').packages).every(isInstalled)) {
  console.log('Installing what Espalier needs. This happens once.');
  try {
    execSync('npm ci --include=dev', { stdio: 'inherit' });
  } catch {
    console.error('The installation failed. Check the connection to the npm registry, and try again.');
    process.exit(1);
  }
}
