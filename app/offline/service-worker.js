/* global BUILD -- { version, files }, which the build puts in front of this script */

// Several studios may share an origin, each under its own path.
const prefix = `espalier ${self.registration.scope} `;
const cacheName = prefix + BUILD.version;

const NETWORK_MILLISECONDS = 3000;

self.addEventListener('install', (event) => {
  event.waitUntil(caches.open(cacheName).then((cache) => Promise.all(BUILD.files.map((file) => store(cache, file)))));
});

async function store(cache, file) {
  const response = await fetch(file, { cache: isAsset(file) ? 'default' : 'reload' });
  if (!response.ok) throw new Error(`${file} is missing.`);
  // A page cannot be opened from a response that was redirected, and a cache refuses one that has `Vary: *`.
  const headers = [...response.headers].filter(([name]) => name !== 'vary');
  await cache.put(file, new Response(response.body, { headers }));
}

// This happens only when no tab runs an earlier build, which could still ask for its own files.
self.addEventListener('activate', (event) => {
  const dropEarlier = async () => {
    for (const name of await caches.keys())
      if (name.startsWith(prefix) && name !== cacheName) await caches.delete(name);
  };
  event.waitUntil(dropEarlier().then(() => self.clients.claim()));
});

self.addEventListener('fetch', (event) => {
  const { method, url } = event.request;
  if (method !== 'GET' || !url.startsWith(self.registration.scope)) return;
  const file = url.slice(self.registration.scope.length);
  event.respondWith(isAsset(file) ? storedFirst(event.request) : networkFirst(event.request, file));
});

/** The name of an asset holds a hash of its content. */
function isAsset(file) {
  return file.startsWith('assets/');
}

async function storedFirst(request) {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

/** So a new release shows at the next visit. */
async function networkFirst(request, file) {
  const stored = await caches.match(file.replace(/[?#].*/, '') || 'index.html', { cacheName, ignoreVary: true });
  const fresh = fetch(request);
  if (!stored) return fresh;
  const late = new Promise((resolve) => setTimeout(resolve, NETWORK_MILLISECONDS, stored));
  return Promise.race([
    fresh.then(
      (response) => (response.status < 500 ? response : stored),
      () => stored,
    ),
    late,
  ]);
}
