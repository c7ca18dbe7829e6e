import { InputError } from "./errors.ts";
import type { Points } from "./grid/grid.ts";
import { years } from "./units.ts";

/** One of the patterns whose weighted sum is a field at some time. */
export interface WeightedFrame {
  frame: number;
  weight: number;
}

/**
 * A field that is given, not computed: a wind, a coast, an initial state. At any time it is a
 * weighted sum of at most two frames, so that what is derived from a frame can be kept and reused.
 */
export interface FieldSource {
  /** `steady`: one frame. `records`: linear in time between frames. `continuous`: any other way. */
  readonly variation: "steady" | "records" | "continuous";
  /** The shortest time between two records [s]. */
  readonly recordSpacing?: number;
  framesAt(time: number): WeightedFrame[];
  /** Prepares to evaluate frames at `points`. The next call may overwrite a call's result. */
  sampler(points: Points): (frame: number) => Float64Array;
}

/** A constant, a function of x and y [m] and, if it declares a third argument, of t [s], or a source. */
export type FieldInput =
  number | ((x: number, y: number, t: number) => number | boolean) | FieldSource;

/** A source with no records: its frame is the time itself, or 0 if it is steady. */
export function analyticSource(varies: boolean, sampler: FieldSource["sampler"]): FieldSource {
  return {
    variation: varies ? "continuous" : "steady",
    framesAt: (time) => [{ frame: varies ? time : 0, weight: 1 }],
    sampler,
  };
}

/** Any way of giving a field, as a source. */
export function toSource(input: FieldInput): FieldSource {
  if (typeof input === "object") return input;
  const valueAt = typeof input === "number" ? () => input : input;
  return analyticSource(valueAt.length > 2, ({ x, y }) => {
    const values = new Float64Array(x.length * y.length);
    return (time) => {
      for (let j = 0, n = 0; j < y.length; j++) {
        for (let i = 0; i < x.length; i++) values[n++] = Number(valueAt(x[i], y[j], time));
      }
      return values;
    };
  });
}

/** Σ weight · frame, as a new array. */
export function sumOfFrames(
  [first, ...others]: WeightedFrame[],
  valuesOf: (frame: number) => Float64Array,
): Float64Array {
  const sum = valuesOf(first.frame).slice();
  if (first.weight !== 1) for (let n = 0; n < sum.length; n++) sum[n] *= first.weight;
  for (const { frame, weight } of others) {
    const values = valuesOf(frame);
    for (let n = 0; n < sum.length; n++) sum[n] += weight * values[n];
  }
  return sum;
}

/** Between two records, a step needs the frames of its start and of its end. */
const KEPT_FRAMES = 3;

/** Prepares to give a field at any time, as a new array. What `derive` makes of a frame is kept while it is in use. */
export function keepingFrames(
  source: Pick<FieldSource, "framesAt">,
  derive: (frame: number) => Float64Array,
): (time: number) => Float64Array {
  const kept = new Map<number, Float64Array>();
  function valuesOf(frame: number): Float64Array {
    const values = kept.get(frame) ?? derive(frame);
    kept.delete(frame);
    kept.set(frame, values);
    if (kept.size > KEPT_FRAMES) kept.delete(kept.keys().next().value as number);
    return values;
  }
  return (time) => sumOfFrames(source.framesAt(time), valuesOf);
}

/** The steady mean of a source over its first year, from some evenly spaced times. */
export function annualMean(source: FieldSource, samples: number): FieldSource {
  const weights = new Map<number, number>();
  for (let n = 0; n < samples; n++)
    for (const { frame, weight } of source.framesAt(years((n + 0.5) / samples)))
      weights.set(frame, (weights.get(frame) ?? 0) + weight / samples);
  const frames = Array.from(weights, ([frame, weight]) => ({ frame, weight }));
  return analyticSource(false, (points) => () => sumOfFrames(frames, source.sampler(points)));
}

/** The values of a field at `points` and `time`, x varying fastest. */
export function sample(input: FieldInput, points: Points, time = 0): Float64Array {
  const source = toSource(input);
  return sumOfFrames(source.framesAt(time), source.sampler(points));
}

/** Throws an input error that names the first point, among those that count, with no finite value. */
export function requireFinite(values: Float64Array, { x, y }: Points, counts?: Uint8Array): void {
  let n = 0;
  while (n < values.length && (Number.isFinite(values[n]) || counts?.[n] === 0)) n++;
  if (n === values.length) return;
  const [atX, atY] = [x[n % x.length], y[Math.floor(n / x.length)]];
  throw new InputError(`is ${values[n]} at x = ${atX} m, y = ${atY} m.`, {
    hint: "Look for a division by zero, or a root or logarithm of a negative number.",
  });
}
