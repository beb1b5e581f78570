// A browser remembers that a module failed to load, and does not ask for it again until the page is reloaded.

const failures = new WeakSet<object>();

export const isLoadFailure = (error: unknown): boolean => failures.has(error as object);

/** Marks the errors of dynamic imports, and rewords them for whoever shows them. */
export function watchLoadFailures(): void {
  addEventListener('vite:preloadError', ({ payload }) => {
    failures.add(payload);
    payload.message = 'A part of the studio could not be loaded. Check the connection, and reload the page.';
  });
}

/** Stays on the page while its host is out of reach, since the browser would put its own error in its place. */
export async function reloadIfReachable(): Promise<boolean> {
  const isReachable = await fetch(location.pathname, { cache: 'no-store' }).then(
    ({ ok }) => ok,
    () => false,
  );
  if (isReachable) location.reload();
  return isReachable;
}
