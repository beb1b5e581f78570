import type { AnyStep, Path } from '../../workers/core/descriptions.ts';
import type { Config } from './graph.ts';

/** What hangs from one side port: a chain of steps, or a part. A port may be listed once for each of its parts. */
export type Side = { port: string; steps: readonly AnyStep[] } | { port: string; type: string; json: Config };

/** What hangs from a node's side ports, as it stands in a spec. Places are relative to the node's own. */
export interface Hanging {
  /** Undefined if nothing at all hangs there. */
  steps(port: string, place: Path): AnyStep[] | undefined;
  parts(port: string, place: (index: number, count: number) => Path): Config[];
}

/** Turns a step or a part into a node with what hangs from it, and back. A step's JSON comes and goes without `op`. */
export interface Codec {
  /** `previous` is the config of the node that is being replaced, for keeping the names of its ports. */
  split(json: Config, previous?: Config): { config: Config; sides: Side[] };
  /** A node that hangs from a port that is not asked for is a draft. */
  join(config: Config, hanging: Hanging): Config;
  /** A node that is not ready is a draft. By default, a step is ready when it has every key that it must have. */
  isReady?(config: Config): boolean;
}
