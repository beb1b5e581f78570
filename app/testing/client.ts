import { specs } from '../../workers/web/services/specs.ts';

// Stands in for `engine/client.ts`: the worker's own check of specs, with no worker.

export class WorkerLost extends Error {}

export const engine = () => ({ specs: { parse: async (text) => specs.parse(text) } });
