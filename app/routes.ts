import { useSyncExternalStore } from 'react';

export type PageRoute = { page: 'start' } | { page: 'project'; id: string } | { page: 'example'; name: string };

export function routeOf(hash: string): PageRoute {
  const [, page, name] = /^#\/(project|example)\/([^/?]+)/.exec(hash) ?? [];
  if (page === 'project') return { page, id: name };
  return page === 'example' ? { page, name } : { page: 'start' };
}

export function hashOf(route: PageRoute): string {
  if (route.page === 'start') return '#/';
  return `#/${route.page}/${route.page === 'project' ? route.id : route.name}`;
}

/** `replace` keeps the present address out of the history, so that Back does not return to it. */
export function navigate(route: PageRoute, { replace = false } = {}): void {
  location[replace ? 'replace' : 'assign'](hashOf(route));
}

function onHashChange(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

export function useRoute(): PageRoute {
  return routeOf(useSyncExternalStore(onHashChange, () => location.hash));
}
