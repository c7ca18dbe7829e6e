import { requireNumber } from "@rossby/core";

/** One step of a leapfrog method that keeps both of its time levels. */
export interface Leap {
  /** Whether the earlier level must first be set to the present one, which makes it Euler's step. */
  readonly fresh: boolean;
  /** The time from the earlier level to the new one [s]. */
  readonly span: number;
  /** Whether the new level is then replaced by its mean with the present one. */
  readonly averages: boolean;
}

/** A step that has to change is made this share of the longest one, so that it can stay for long. */
const MARGIN = 0.8;

/**
 * The course of a leapfrog method whose computational mode is removed by averaging its two levels
 * now and then (Hogg et al. 2004). A step of a new length starts afresh.
 */
export class Leaps {
  /** The length of the last step, and the steps since the last fresh one. A checkpoint needs them. */
  readonly numbers = new Float64Array(2);

  constructor(readonly averageEvery: number) {
    requireNumber(averageEvery, "count", ["averageEvery"]);
  }

  next(step: number): Leap {
    const fresh = step !== this.numbers[0];
    const count = fresh ? 0 : this.numbers[1] + 1;
    this.numbers.set([step, count]);
    return {
      fresh,
      span: fresh ? step : 2 * step,
      averages: !fresh && count % this.averageEvery === 0,
    };
  }
}

/** The last step, for as long as it is between half of the longest that is allowed and all of it. */
export function steadyStep(last: number, longest: number): number {
  return last <= longest && last >= longest / 2 ? last : MARGIN * longest;
}
