import { proxy, wrap } from 'comlink';
import type { Engine } from '../../workers/web/engine.ts';
import '../../workers/web/errors.ts';
import workerUrl from '../../workers/web/worker.ts?worker&url';

/** Comlink's own type does not reach into the services. */
type Remote<T> = T extends (...args: infer Args) => infer Result
  ? (...args: Args) => Promise<Awaited<Result>>
  : { [Key in keyof T]: Remote<T[Key]> };

export type EngineClient = Remote<Engine>;

/** What a call fails with when its worker has been stopped. */
export class WorkerLost extends Error {
  constructor() {
    super('The work was interrupted. Try again.');
  }
}

interface Connection {
  worker: Worker;
  client: EngineClient;
  calls: Set<(error: Error) => void>;
}

let connection: Connection | undefined;
let crashListener: (() => void) | undefined;

/** The worker, started on first use. Do not keep it: after a restart there is another. Callbacks need no `proxy`. */
export function engine(): EngineClient {
  return (connection ??= connect()).client;
}

export const hasWorker = (): boolean => connection !== undefined;

export function onCrash(listener: (() => void) | undefined): void {
  crashListener = listener;
}

/** Terminates the worker, which drops its data, and rejects the pending calls. */
export function stopWorker(): void {
  const stopped = connection;
  connection = undefined;
  stopped?.worker.terminate();
  for (const reject of stopped?.calls ?? []) reject(new WorkerLost());
}

// A worker started from its own address would escape the page's content security policy. One from a blob inherits it.
const starter = URL.createObjectURL(
  new Blob([`import ${JSON.stringify(new URL(workerUrl, location.href))};`], { type: 'text/javascript' }),
);

function connect(): Connection {
  const worker = new Worker(starter, { type: 'module', name: 'engine' });
  const calls: Connection['calls'] = new Set();
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    // With no project open nobody listens, and the calls must fail rather than wait for ever.
    if (connection?.worker === worker) (crashListener ?? stopWorker)();
  });
  return { worker, calls, client: tracked(wrap(worker) as unknown as EngineClient, calls) };
}

/** Comlink never settles calls to a dead worker, so pending calls are tracked in order to reject them. */
function tracked<T extends object>(remote: T, calls: Connection['calls']): T {
  return new Proxy(remote, {
    get: (target, key) =>
      key === 'then' || typeof key === 'symbol' ? undefined : tracked(Reflect.get(target, key) as object, calls),
    apply: (target, _this, args: unknown[]) =>
      new Promise((resolve, reject) => {
        calls.add(reject);
        const sent = args.map((arg) => (typeof arg === 'function' ? proxy(arg) : arg));
        (target as (...args: unknown[]) => Promise<unknown>)(...sent)
          .then(resolve, reject)
          .finally(() => calls.delete(reject));
      }),
  });
}
