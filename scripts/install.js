// Installs the dependencies, unless they are there already. Plain JavaScript, as it runs before anything is installed.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

// Vite asks for this. The built command runs on any Node from 20.
const [major, minor] = process.versions.node.split('.').map(Number);
if (!(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19))) {
  console.error(
    `Building Espalier needs Node 20.19 or a later 20, or Node 22.12 or later, and this is ${process.versions.node}. ` +
      'Install a current one from https://nodejs.org, and try again.',
  );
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
