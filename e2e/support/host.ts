import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { CONTENT_TYPES } from '../../workers/node/studio-server.ts';

const ROOT = 'dist/studio';

function builtFiles(): Map<string, Buffer> {
  const names = readdirSync(ROOT, { recursive: true, encoding: 'utf8' }).map((name) => name.replaceAll('\\', '/'));
  return new Map(
    names.filter((name) => statSync(`${ROOT}/${name}`).isFile()).map((name) => [name, readFileSync(`${ROOT}/${name}`)]),
  );
}

/** The same build as if every script had changed: they have other names, and the service worker another version. */
function nextBuild(files: Map<string, Buffer>): Map<string, Buffer> {
  const renamed = (text: string) =>
    text.replace(/[\w.-]+-[\w-]{8}\.js\b/g, (name) => (files.has(`assets/${name}`) ? `next-${name}` : name));
  const changed = (content: Buffer) =>
    Buffer.from(renamed(String(content)).replace(/(?<=^const BUILD = \{"version":")/, 'next'));
  return new Map(
    [...files].map(([name, content]) => [renamed(name), /\.(js|html)$/.test(name) ? changed(content) : content]),
  );
}

/** An awkward static host: the studio is under a sub-path, index.html redirects, and nothing may be cached. */
export async function startHost() {
  let files = builtFiles();
  const server = createServer(({ url }, response) => {
    const name = url.replace(/^\/studio\//, '');
    if (name === 'index.html') return response.writeHead(308, { Location: '/studio/' }).end();
    const content = files.get(name || 'index.html');
    const type = CONTENT_TYPES[extname(name) || '.html'] ?? 'application/octet-stream';
    response
      .writeHead(content ? 200 : 404, { 'Content-Type': type, 'Cache-Control': 'no-cache' })
      .end(content ?? 'Not found');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    server,
    address: `http://127.0.0.1:${server.address().port}/studio/`,
    upgrade: () => void (files = nextBuild(files)),
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
