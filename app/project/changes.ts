const channel = new BroadcastChannel('espalier');
const listeners = new Set<(projectId: string) => void>();

function tell(projectId: string): void {
  for (const listener of listeners) listener(projectId);
}

channel.onmessage = ({ data }: MessageEvent<string>) => tell(data);

/** Tells every tab, this one too, that a stored project has changed. */
export function announceChange(projectId: string): void {
  channel.postMessage(projectId);
  tell(projectId);
}

export function onStoredChange(listener: (projectId: string) => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}
