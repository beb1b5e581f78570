import { materialize, type Rows } from '../core/data/columns/selection.ts';
import type { Dataset, Kind } from '../core/data/dataset.ts';
import type { Problem } from '../core/data/problem.ts';
import type { Path } from '../core/data/value.ts';
import type { Scope } from '../core/formula/runtime/scope.ts';
import type { Trail } from '../core/formula/runtime/trail.ts';
import type { AnyStep } from '../core/steps/definition/bound.ts';
import type { Handle, Held } from './protocol.ts';

/** How a stage came about: by a step, or by going inside one. */
export interface Origin {
  from: Stage;
  step?: AnyStep;
  /** The inputs and flows that the step looked things up in. */
  sources: ReadonlyMap<string, Stage>;
  back(places: readonly Path[], trail: Trail): Path[];
}

let stagesMade = 0;

/** The data at one point of a run. It outlives the run, and serves every later one that reaches the same point. */
export class Stage implements Held {
  // The random part keeps a handle from a worker that has been replaced from naming other data in this one.
  readonly handle: Handle = `${++stagesMade}-${Math.random().toString(36).slice(2, 8)}`;
  /** Absent for an input. Each run renews it, as the step may have moved in the spec. */
  origin?: Origin;
  inputName?: string;
  /** Their places are within the step. */
  warnings: readonly Problem[] = [];
  private settledDataset?: Dataset;

  constructor(
    readonly kind: Kind,
    readonly flowing: Rows,
    readonly group?: Scope['group'],
  ) {}

  static of({ kind, data }: Dataset): Stage {
    return new Stage(kind, data as Rows);
  }

  get dataset(): Dataset {
    return (this.settledDataset ??= { kind: this.kind, data: materialize(this.flowing) } as Dataset);
  }

  get madeBy(): Held['madeBy'] {
    const { origin } = this;
    return origin?.step ? { step: origin.step, input: origin.from } : undefined;
  }
}
