/** Stores the whole studio in the browser, once the page itself has loaded. Without that it still works online. */
export function workOffline(): void {
  if (!import.meta.env.PROD) return;
  addEventListener('load', () => navigator.serviceWorker?.register('service-worker.js').catch(() => {}));
}
