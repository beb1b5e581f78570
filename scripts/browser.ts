import { chromium, type LaunchOptions } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';

const { env } = process;

// The headless shell is last, as it cannot open a window for `--headed`.
const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chromium-headless-shell'];

function installedBrowser(): string | undefined {
  const windowsFolders = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA];
  return [
    ...(env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name))),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...windowsFolders.flatMap((folder) => (folder ? join(folder, 'Google/Chrome/Application/chrome.exe') : [])),
    chromium.executablePath(),
  ].find((path) => existsSync(path) && starts(path));
}

/** Ubuntu's `chromium-browser` may be only a stub that asks for a snap. On Windows, asking would open a window. */
function starts(path: string): boolean {
  if (process.platform !== 'linux') return true;
  try {
    execFileSync(path, ['--version'], { stdio: 'ignore' });
    return true;
  } catch {
    return false;
  }
}

function isRootOnDebian(): boolean {
  const release = '/etc/os-release';
  return process.getuid?.() === 0 && existsSync(release) && /^ID=debian$/m.test(readFileSync(release, 'utf8'));
}

/** The tests take about two thirds as long in the headless shell as in the whole browser. */
function debianBrowser(): string | undefined {
  if (!isRootOnDebian()) return undefined;
  console.log("No browser was found. Installing Debian's Chromium.");
  for (const command of ['update', 'install --yes --no-install-recommends chromium-headless-shell fonts-dejavu-core']) {
    execFileSync('apt-get', ['-qq', ...command.split(' ')], {
      env: { ...env, DEBIAN_FRONTEND: 'noninteractive' },
      stdio: ['ignore', 'ignore', 'inherit'],
    });
  }
  return installedBrowser();
}

/** A third party's build, for a Linux where Debian's cannot be installed: it needs no root and no system libraries. */
async function bundledBrowser(): Promise<string> {
  // The package unpacks the system libraries that it carries only where it believes it is on AWS Lambda.
  env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
  const { default: bundled } = await import('@sparticuz/chromium');
  const path = await bundled.executablePath();
  // Its own settings look for its fonts in /tmp, wherever they were unpacked, and with no font no text is laid out.
  const folder = join(dirname(path), 'fonts');
  const places = `<dir>${folder}</dir><dir>/usr/share/fonts</dir><cachedir prefix="xdg">fontconfig</cachedir>`;
  env.FONTCONFIG_FILE = join(folder, 'espalier.conf');
  writeFileSync(env.FONTCONFIG_FILE, `<fontconfig>${places}</fontconfig>`);
  return path;
}

function downloadedBrowser(): string {
  execFileSync(process.execPath, ['node_modules/@playwright/test/cli.js', 'install', '--no-shell', 'chromium'], {
    stdio: 'inherit',
  });
  return chromium.executablePath();
}

/** `ESPALIER_BROWSER` if it is set, else an installed Chromium or Chrome, else one that is fetched. */
export async function launchOptions(): Promise<LaunchOptions> {
  const hasBundled = process.platform === 'linux' && process.arch === 'x64';
  // Test workers inherit the answer.
  env.ESPALIER_BROWSER ||=
    installedBrowser() ?? debianBrowser() ?? (hasBundled ? await bundledBrowser() : downloadedBrowser());
  return { executablePath: env.ESPALIER_BROWSER };
}
