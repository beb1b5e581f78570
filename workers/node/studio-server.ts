import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname, join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';

export const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ttf': 'font/ttf',
  '.woff2': 'font/woff2',
};

async function findFile(root: string, url: string): Promise<{ path: string; size: number } | undefined> {
  try {
    const wanted = decodeURIComponent(url.split('?')[0]);
    const path = join(root, wanted.endsWith('/') ? `${wanted}index.html` : wanted);
    const found = path.startsWith(join(root, sep)) ? await stat(path) : undefined;
    return found?.isFile() ? { path, size: found.size } : undefined;
  } catch {
    return undefined;
  }
}

async function answer(root: string, { method, url = '/' }: IncomingMessage, response: ServerResponse): Promise<void> {
  if (method !== 'GET' && method !== 'HEAD') return void response.writeHead(405, { Allow: 'GET, HEAD' }).end();
  const file = await findFile(root, url);
  if (!file) return void response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found');
  response.writeHead(200, {
    'Content-Type': CONTENT_TYPES[extname(file.path)] ?? 'application/octet-stream',
    'Content-Length': file.size,
    // The names of assets hold a hash of their content.
    'Cache-Control': url.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
    'X-Content-Type-Options': 'nosniff',
  });
  await pipeline(createReadStream(file.path), response);
}

/** A server of the files under `root`, and of nothing else. */
export function staticServer(root: string): Server {
  return createServer((request, response) => answer(root, request, response).catch(() => response.destroy()));
}
