// npm runs this before it packs the package or installs it from git, and also after installing a checkout's
// dependencies, where nothing needs building yet.
import { execSync } from 'node:child_process';
import { realpathSync } from 'node:fs';

const { npm_config_global: isGlobal, ...env } = process.env;
const isHere = realpathSync(env.INIT_CWD ?? '.') === realpathSync('.');

if (isGlobal || !isHere || !['ci', 'install'].includes(env.npm_command)) {
  // npm pack prints its result on standard output.
  execSync('node scripts/install.js && npm run build', { env, stdio: ['ignore', 2, 2] });
}
