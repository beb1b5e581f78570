import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { dataError } from '../../core/data/problem.ts';
import { staticServer } from '../studio-server.ts';

export async function studio({ port }: { port: number }): Promise<void> {
  // This code runs from dist/node.
  const root = join(dirname(fileURLToPath(import.meta.url)), '..', 'studio');
  if (!existsSync(join(root, 'index.html'))) throw dataError('The studio is not built. Run "npm run build" first.');
  const server = staticServer(root).listen(port, '127.0.0.1');
  await once(server, 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${error.code})`;
    throw dataError(`Port ${port} ${cause}. Choose another with --port.`);
  });
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  process.stdout.write(`The studio is at ${address} (Ctrl-C stops it)\n`);
}
