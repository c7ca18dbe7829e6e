// CABARET in one dimension, for a uniform flow along a periodic line.
import { InputError, requireNumber } from "@rossby/core";
import type { CabaretOptions } from "./cabaret.ts";

/** The run that `cabaretLine` makes. */
export interface LineOptions extends CabaretOptions {
  /** u τ/h, from −1 to 1. */
  courant: number;
  steps: number;
  /** The first value on the face before each cell. Default: what the cells imply. */
  faces?: ArrayLike<number> | undefined;
  /** The limiter's range has the cell's value at the `start` of the step, as in the ocean, or in its `middle`, as in a gas. Default: `start`. */
  bounds?: "start" | "middle" | undefined;
}

function requireStable(courant: number): void {
  if (!(Math.abs(courant) <= 1))
    throw new InputError(`must be from −1 to 1, not ${courant}.`, { key: ["courant"] });
}

/**
 * A first value for the face between an upwind and a downwind cell, from the gentler of the upwind
 * cell's two slopes (minmod). The mean of the two cells would make a jump overshoot in the first step.
 */
function limitedFace(farther: number, upwind: number, downwind: number): number {
  const [before, after] = [upwind - farther, downwind - upwind];
  if (Math.sign(before) !== Math.sign(after)) return upwind;
  return upwind + (Math.abs(before) < Math.abs(after) ? before : after) / 2;
}

function firstFaces(
  cells: Float64Array,
  { courant, limiter = true, faces }: LineOptions,
): Float64Array {
  if (faces?.length === cells.length) return Float64Array.from(faces);
  if (faces)
    throw new InputError(`must have ${cells.length} values, not ${faces.length}.`, {
      key: ["faces"],
    });
  const cell = (n: number) => cells[(n + 2 * cells.length) % cells.length];
  return cells.map((ahead, n) => {
    if (!limiter) return (cell(n - 1) + ahead) / 2;
    return courant > 0
      ? limitedFace(cell(n - 2), cell(n - 1), ahead)
      : limitedFace(cell(n + 1), ahead, cell(n - 1));
  });
}

/** The value within the range of three that is nearest to a given one. */
const clamped = (value: number, a: number, b: number, c: number) =>
  Math.min(Math.max(value, Math.min(a, b, c)), Math.max(a, b, c));

/** One step in place, for a flow towards the end. The last face repeats the first. */
function stepLine(
  cells: Float64Array,
  faces: Float64Array,
  half: number,
  limiter: boolean,
  early: boolean,
): void {
  const last = cells.length;
  let opposite = faces[0];
  for (let n = 0; n < last; n++) {
    const own = faces[n + 1];
    const middle = cells[n] - half * (own - opposite);
    const value = 2 * middle - opposite;
    faces[n + 1] = limiter ? clamped(value, own, opposite, early ? cells[n] : middle) : value;
    cells[n] = middle;
    opposite = own;
  }
  faces[0] = faces[last];
  for (let n = 0; n < last; n++) cells[n] -= half * (faces[n + 1] - faces[n]);
}

/** Advects the values of a line of cells, and returns the new ones. */
export function cabaretLine(initial: ArrayLike<number>, options: LineOptions): Float64Array {
  const { courant, steps, limiter = true, bounds = "start" } = options;
  requireStable(courant);
  requireNumber(steps, "count", ["steps"]);
  const cells = Float64Array.from(initial);
  const first = firstFaces(cells, options);
  const faces = new Float64Array(cells.length + 1).map((_, n) => first[n % cells.length]);
  const oriented = (values: Float64Array) => (courant < 0 ? values.reverse() : values);
  oriented(cells);
  oriented(faces);
  for (let step = 0; step < steps; step++)
    stepLine(cells, faces, Math.abs(courant) / 2, limiter, bounds === "start");
  return oriented(cells);
}

/** How a scheme carries one wave. The speeds are shares of the true one. */
export interface Dispersion {
  /** ω τ */
  frequency: number;
  phaseSpeed: number;
  groupSpeed: number;
}

/**
 * ω τ = θ/2 − arcsin((1 − 2C) sin(θ/2)), for θ = k h in (0, π] and a Courant number C in (0, 1]. It is
 * real, so CABARET without its limiter damps nothing, and it is exact at C = ½ and 1.
 */
export function cabaretDispersion(theta: number, courant: number): Dispersion {
  if (requireNumber(theta, "positive", ["theta"]) > Math.PI)
    throw new InputError(`must be at most π, a wave of two cells, not ${theta}.`, {
      key: ["theta"],
    });
  requireStable(requireNumber(courant, "positive", ["courant"]));
  const skew = 1 - 2 * courant;
  const lag = Math.asin(skew * Math.sin(theta / 2));
  const frequency = theta / 2 - lag;
  const slope = (1 - (skew * Math.cos(theta / 2)) / Math.cos(lag)) / 2;
  return { frequency, phaseSpeed: frequency / (theta * courant), groupSpeed: slope / courant };
}

/** The fewest cells in a wavelength for which the phase error |ωτ/C − kh|/π stays within a bound. */
export function cabaretResolution(courant: number, error: number): number {
  requireNumber(error, "positive", ["error"]);
  const errorAt = (theta: number) =>
    (Math.abs(cabaretDispersion(theta, courant).phaseSpeed - 1) * theta) / Math.PI;
  let [resolved, unresolved] = [0, Math.PI];
  while (unresolved - resolved > 1e-12) {
    const theta = (resolved + unresolved) / 2;
    if (errorAt(theta) <= error) resolved = theta;
    else unresolved = theta;
  }
  return (2 * Math.PI) / unresolved;
}
