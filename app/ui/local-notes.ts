// localStorage throws when it is full or forbidden, and nothing kept here is worth failing for.

function attempt<T>(act: (storage: Storage) => T): T | undefined {
  try {
    return act(localStorage);
  } catch {
    return undefined;
  }
}

const PREFIX = 'espalier.';

export function readNote(key: string): string | undefined {
  return attempt((storage) => storage.getItem(PREFIX + key)) ?? undefined;
}

export function writeNote(key: string, text: string): void {
  attempt((storage) => storage.setItem(PREFIX + key, text));
}

export function removeNote(key: string): void {
  attempt((storage) => storage.removeItem(PREFIX + key));
}

export function noteKeys(start: string): string[] {
  const keys = attempt((storage) => Object.keys(storage)) ?? [];
  return keys.filter((key) => key.startsWith(PREFIX + start)).map((key) => key.slice(PREFIX.length));
}
