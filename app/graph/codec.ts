import type { AnyStep, Path } from '../../workers/core/descriptions.ts';
import type { Config } from './graph.ts';

/** What is attached to one side port: a chain of steps, or a part. A port is listed once for each of its parts. */
export type SideBranch = { port: string; steps: readonly AnyStep[] } | { port: string; type: string; json: Config };

/** The JSON of the nodes attached to a node's side ports. Places are relative to the node's own. */
export interface NestedJson {
  /** Undefined if nothing is attached to the port. */
  steps(port: string, place: Path): AnyStep[] | undefined;
  parts(port: string, place: (index: number, count: number) => Path): Config[];
}

/** Converts between the JSON of a step or part, without `op`, and a node with its nested nodes. */
export interface Codec {
  /** `previous` is the config of the node that is being replaced, for keeping the names of its ports. */
  split(json: Config, previous?: Config): { config: Config; sides: SideBranch[] };
  /** A node attached to a port that `join` does not ask for is a draft. */
  join(config: Config, nested: NestedJson): Config;
  /** A node that is not ready is a draft. By default, a step is ready when it has every key that it must have. */
  isReady?(config: Config): boolean;
}

export const plainCodec: Codec = { split: (config) => ({ config, sides: [] }), join: (config) => config };
