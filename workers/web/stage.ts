import type { Rows } from '../core/data/columns/selection.ts';
import { datasetOfRows, rowsOf, type Dataset, type Kind } from '../core/data/dataset.ts';
import type { Path } from '../core/data/value.ts';
import type { Place } from '../core/formula/runtime/places.ts';
import type { Scope } from '../core/formula/runtime/scope.ts';
import type { Trail } from '../core/formula/runtime/trail.ts';
import type { AnyStep } from '../core/steps/definition/bound.ts';
import type { Handle, ReportedProblem, StoredResult } from './protocol.ts';

/** How a stage was made: by running a step, or by entering one of its groups. */
export interface Origin {
  from: Stage;
  step?: AnyStep;
  /** The step's arguments, as they were bound. */
  args?: unknown;
  /** The inputs and flows that the step looked things up in. */
  sources: ReadonlyMap<string, Stage>;
  trace(places: readonly Place[], trail: Trail): Place[];
}

let stageCount = 0;

/** The data at one point of a run. It outlives the run, and later runs reuse it. */
export class Stage implements StoredResult {
  // The random part keeps a handle from a replaced worker from matching other data in this one.
  readonly handle: Handle = `${++stageCount}-${Math.random().toString(36).slice(2, 8)}`;
  /** Absent for an input. Each run sets it again, since the step may have moved in the spec. */
  origin?: Origin;
  inputName?: string;
  /** What its step said, and where that step stood in the spec at the time. */
  said?: { place: Path; problems: readonly ReportedProblem[]; rows: readonly Stage[] };
  private materialized?: Dataset;

  constructor(
    readonly kind: Kind,
    readonly rows: Rows,
    readonly group?: Scope['group'],
  ) {}

  static of(dataset: Dataset): Stage {
    return new Stage(dataset.kind, rowsOf(dataset));
  }

  get dataset(): Dataset {
    return (this.materialized ??= datasetOfRows(this.kind, this.rows));
  }

  get madeBy(): StoredResult['madeBy'] {
    const { origin } = this;
    return origin?.step ? { step: origin.step, input: origin.from } : undefined;
  }
}
