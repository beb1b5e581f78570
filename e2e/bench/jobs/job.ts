/** One way of doing a job, with its data in place. Only `run` is timed. */
export interface Entry {
  before?(): unknown;
  run(): unknown;
  /** Throws unless the result is right. */
  check(result): unknown;
}

export type Job = Record<string, (size: number) => Entry | Promise<Entry>>;
