import {
  formatDuration,
  InputError,
  type ModelState,
  requireNumber,
  type TimeModel,
} from "@rossby/core";

/** The end of a run, its step and its output times [s]. */
export interface Schedule {
  /** The model time at which to stop [s]. */
  until: number;
  /** A fixed step [s]. Default: the model's stable step, chosen anew each time. */
  step?: number | undefined;
  /** Output falls on the multiples of this interval [s], and at the end. Default: at both ends only. */
  every?: number | undefined;
}

/** The schedule of `simulate`, and what it calls on the way. */
export interface Simulation extends Schedule {
  /** Output up to this time exists already. @internal */
  after?: number | undefined;
  /** Called with the model at each output time. */
  onOutput?(time: number): void;
  /** Called between steps, some twenty times a second. @internal */
  onPause?(): void;
  /** Ends the simulation at the next pause. */
  signal?: AbortSignal | undefined;
}

/** How a simulation ended, and the state from which it can go on. */
export interface Outcome {
  status: "completed" | "interrupted";
  /** The state to go on from, so that a longer run repeats the steps of an unbroken one. */
  restart: ModelState;
}

export const PAUSE_MILLISECONDS = 50;
/** Times closer than this share of a step are the same time. */
const SLACK = 1e-7;

export const pause = () =>
  new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));

/** Whether two times differ by no more than the round-off of a clock that ticks by `interval`. */
export const sameTime = (a: number, b: number, interval: number): boolean =>
  Math.abs(a - b) <= SLACK * interval + 4 * Number.EPSILON * Math.abs(b);

export function checkSchedule(now: number, { until, step, every }: Schedule): void {
  requireNumber(until, "nonNegative", ["time", "end"]);
  requireNumber(step ?? 1, "positive", ["time", "step"]);
  requireNumber(every ?? 1, "positive", ["output", "every"]);
  if (until < now && !sameTime(until, now, Math.min(step ?? now, every ?? now))) {
    throw new InputError(
      `is ${formatDuration(until)}, but the run has reached ${formatDuration(now)}.`,
      { key: ["time", "end"] },
    );
  }
}

/** The times of output from `start` on. They are multiples, not sums, so round-off does not build up. */
function* outputTimes(
  start: number,
  { until, every = until || 1, after }: Simulation,
): Generator<number> {
  const tick = Math.min(every, until || every);
  const follows = (time: number, other: number) => time > other && !sameTime(time, other, tick);
  let latest = after ?? start;
  if (after === undefined) yield start;
  for (let n = Math.floor(start / every); !follows(n * every, until); n++) {
    if (follows(start, n * every) || !follows(n * every, latest)) continue;
    latest = n * every;
    yield latest;
  }
  if (follows(until, latest)) yield until;
}

/** Takes a step, unless it would pass the target. An elastic step that stretches past it is undone. */
function stepTowards(
  model: TimeModel,
  step: number,
  target: number,
  coincide: (a: number, b: number) => boolean,
): boolean {
  const passes = (time: number) => time > target && !coincide(time, target);
  if (passes(model.time + step)) return false;
  const before = model.elastic && passes(model.time + 2 * step) ? model.save() : undefined;
  model.step(step);
  if (!before || !passes(model.time)) return true;
  model.restore(before);
  return false;
}

/**
 * Steps a model to `until`. A step is never shortened to meet an output time: the model takes a
 * side step to it, and returns. So output does not change the solution.
 */
export async function simulate(model: TimeModel, simulation: Simulation): Promise<Outcome> {
  const { until, every = until, onOutput, onPause, signal } = simulation;
  checkSchedule(model.time, simulation);
  const outputs = outputTimes(model.time, simulation);
  let due = outputs.next().value ?? Number.POSITIVE_INFINITY;
  let lastPause = performance.now();

  for (;;) {
    const step = simulation.step ?? model.stableStep();
    const coincide = (a: number, b: number) => sameTime(a, b, Math.min(step, every, until));
    const target = Math.min(due, until);
    if (!(model.time + step > model.time))
      throw new RangeError(`The step has shrunk to ${step} s at time ${model.time} s.`);

    if (!stepTowards(model, step, target, coincide)) {
      const aside = target > model.time && !coincide(model.time, target) ? model.save() : undefined;
      if (aside) model.step(target - model.time, true);
      if (due < Number.POSITIVE_INFINITY) onOutput?.(due);
      due = outputs.next().value ?? Number.POSITIVE_INFINITY;
      if (due === Number.POSITIVE_INFINITY)
        return { status: "completed", restart: aside ?? model.save() };
      if (aside) model.restore(aside);
    }

    if (performance.now() - lastPause < PAUSE_MILLISECONDS) continue;
    onPause?.();
    await pause();
    if (signal?.aborted) return { status: "interrupted", restart: model.save() };
    lastPause = performance.now();
  }
}
