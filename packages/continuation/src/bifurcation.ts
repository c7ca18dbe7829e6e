// Finds where an eigenvalue crosses the imaginary axis between two points of a branch, and what happens there.
// Every test compares like with like, so no unit of time or of the state changes a label.
import { dot, plus, twoNorm } from "@rossby/core/internal";
import type { Complex, ComplexVector } from "@rossby/linalg";
import { type Asking, ask } from "./asking.ts";
import { type Curve, type Foothold, parameterOf, stateOf } from "./curve.ts";
import type { solverOfKind } from "./solver.ts";
import { type Stability, stabilityWith, upright } from "./stability.ts";

/** The bifurcations that a branch tells apart. */
export type BifurcationKind = "fold" | "pitchfork" | "transcritical" | "hopf";

export interface Crossing {
  kind: BifurcationKind;
  point: Float64Array;
  /** The critical mode, and its angular frequency, which is zero but at a Hopf point. */
  mode: ComplexVector;
  frequency: number;
  /** How many modes cross together. A conjugate pair counts once. */
  multiplicity: number;
  /** How far along the stride it lies. */
  distance: number;
  eigenvalues: Complex[];
}

/** A point with its eigenvalues. */
export interface Station extends Foothold {
  eigenvalues: readonly Complex[];
  unstable: number;
  rate: number;
}

export interface Tools {
  curve: Curve;
  solvable: ReturnType<typeof solverOfKind>;
  /** Whether eigenvalues are sought. */
  stability: boolean;
}

export function* stabilityAt(
  { solvable, stability }: Tools,
  point: Float64Array,
  rate?: number,
  fastest?: number,
): Asking<Stability> {
  if (!stability) return { modes: [], unstable: 0, certain: false, rate: 1 };
  const problem = yield* ask(parameterOf(point));
  return stabilityWith(solvable(problem), problem, stateOf(point), { rate }, fastest);
}

interface Sample {
  distance: number;
  point: Float64Array;
  value: number;
}

/** The share of the stride to which a zero is bracketed, before the last two samples are interpolated. */
const NEARNESS = 1e-5;

const between = (a: Sample, b: Sample, distance: number) =>
  plus(a.point, (distance - a.distance) / (b.distance - a.distance), plus(b.point, -1, a.point));
const zeroOf = (a: Sample, b: Sample) =>
  a.distance + ((b.distance - a.distance) * a.value) / (a.value - b.value);

/**
 * The zero of a function along a stride, by secants that stay in a bracket. Each sample is kept just off the
 * zero, where the Jacobian may be singular. Gives nothing if the function jumps, as it does between two branches.
 */
function* findZero<Found extends Sample>(
  { curve }: Tools,
  from: Foothold,
  ends: [Sample, Sample],
  sampleAt: (point: Float64Array, distance: number) => Asking<Found>,
  nearness = NEARNESS,
): Asking<{ near: Found; distance: number; point: Float64Array } | undefined> {
  const [length, change] = [ends[1].distance, Math.abs(ends[1].value - ends[0].value)];
  const bracket = [...ends];
  let [older, newer] = Math.abs(ends[0].value) < Math.abs(ends[1].value) ? ends.toReversed() : ends;
  for (let count = 0; count < 24; count++) {
    const [low, high] = bracket.map(({ distance }) => distance);
    const secant = zeroOf(older, newer);
    const aim = secant >= low && secant <= high ? secant : (low + high) / 2;
    const distance = aim + ((aim - low < high - aim ? 1 : -1) * nearness * length) / 4;
    const point = yield* curve.ahead(from, distance, between(bracket[0], bracket[1], distance));
    const near = point && (yield* curve.attempt(sampleAt(point, distance)));
    if (!near) return undefined;
    bracket[Number(near.value > 0 === bracket[1].value > 0)] = near;
    [older, newer] = [newer, near];
    const zero = zeroOf(older, newer);
    if (
      Math.abs(zero - distance) <= nearness * length &&
      Math.abs(near.value) <= 100 * nearness * change
    )
      return { near, distance: zero, point: between(older, newer, zero) };
  }
  return undefined;
}

const distanceOf = ({ curve }: Tools, from: Foothold, to: Foothold) =>
  dot(curve.dual(from, from.tangent), plus(to.point, -1, from.point));
export const turnsBack = (from: Foothold, to: Foothold): boolean =>
  parameterOf(from.tangent) * parameterOf(to.tangent) < 0;

/**
 * Near a branch point the amplitude ξ of the critical mode obeys dξ/dt = λ ξ + a ξ². The other branch leaves at
 * a slant, which makes it transcritical, unless a is zero. So near to λ = 0, λ J⁻¹ picks out that mode's part.
 */
function* isSlanted(
  { solvable }: Tools,
  point: Float64Array,
  mode: Float64Array,
  lambda: number,
  slope: number,
  scale: number,
): Asking<boolean> {
  const solver = solvable(yield* ask(parameterOf(point)));
  const [x, share] = [stateOf(point), 1e-3];
  const [ahead, behind, here] = [1, -1, 0].map((side) =>
    solver.residual(plus(x, side * share * scale, mode)),
  );
  const bend = plus(plus(ahead, 1, behind), -2, here);
  const quadratic =
    (lambda * dot(mode, solver.linearise(x)(bend))) / (2 * share ** 2 * scale * twoNorm(mode) ** 2);
  return Math.abs(quadratic) > 1e-3 * Math.abs(slope);
}

/** Where eigenvalue number `rank` from the right crosses, between two stations. */
export function* crossingOf(
  tools: Tools,
  from: Station,
  to: Station,
  rank: number,
): Asking<Crossing | undefined> {
  const length = distanceOf(tools, from, to);
  const growthOf = (eigenvalues: readonly Complex[]) => eigenvalues[rank]?.real ?? -from.rate;
  const ends = [from, to].map(({ point, eigenvalues }, n) => ({
    point,
    distance: n * length,
    value: growthOf(eigenvalues),
  })) as [Sample, Sample];
  // Modes far faster than any that grows at either end take no part.
  const growing = [from, to].flatMap(({ eigenvalues, unstable }) => eigenvalues.slice(0, unstable));
  const fastest =
    2 * Math.max(...growing.map(({ real, imaginary }) => Math.hypot(real, imaginary)));
  const found = yield* findZero(tools, from, ends, function* (point, distance) {
    const { modes } = yield* stabilityAt(tools, point, from.rate, fastest);
    return { point, distance, modes, value: growthOf(modes.map(({ value }) => value)) };
  });
  if (!found) return undefined;
  const { near, distance, point } = found;
  const change = Math.abs(ends[1].value - ends[0].value);
  const critical = near.modes.filter(
    ({ value }) => Math.abs(value.real - near.value) <= 1e-6 * change,
  );
  const oscillating = critical.filter(({ value }) => value.imaginary > 1e-3 * change);
  const [leading] = oscillating.length > 0 ? oscillating : critical;
  const common = {
    point,
    distance,
    mode: leading.vector(),
    eigenvalues: near.modes.map(({ value }) => value),
  };
  if (oscillating.length > 0)
    return {
      ...common,
      kind: "hopf",
      frequency: leading.value.imaginary,
      multiplicity: oscillating.length,
    };
  const steady = { ...common, frequency: 0, multiplicity: critical.length };
  if (turnsBack(from, to)) return { ...steady, kind: "fold" };
  const slanted = yield* tools.curve.attempt(
    isSlanted(tools, near.point, common.mode.real, near.value, change / length, from.scale),
  );
  return slanted === undefined
    ? undefined
    : { ...steady, kind: slanted ? "transcritical" : "pitchfork" };
}

/**
 * A turn at which no eigenvalue crosses: the branch is the bent one of a pitchfork, and meets the other here.
 * Without eigenvalues it is taken for a fold. Either way the mode is the tangent.
 */
export function* junctionOf(
  tools: Tools,
  from: Station,
  to: Station,
): Asking<Crossing | undefined> {
  const slopeOf = ({ tangent }: Foothold) => parameterOf(tangent);
  const ends = [from, to].map((end, n) => ({
    point: end.point,
    distance: n * distanceOf(tools, from, to),
    value: slopeOf(end),
  })) as [Sample, Sample];
  const sampleAt = function* (point: Float64Array, distance: number) {
    return {
      point,
      distance,
      value: slopeOf(yield* tools.curve.footholdAt(point, from.tangent, from)),
    };
  };
  const found = yield* findZero(tools, from, ends, sampleAt, 1e-2);
  if (!found) return undefined;
  const { modes } = yield* stabilityAt(tools, found.near.point, from.rate);
  const along = stateOf(
    (yield* tools.curve.footholdAt(found.near.point, from.tangent, from)).tangent,
  );
  const mode = upright({ real: along, imaginary: new Float64Array(along.length) });
  // The parameter is a parabola in the distance, with its vertex at the junction.
  const point = found.near.point.slice();
  const offset = found.distance - found.near.distance;
  point.set(stateOf(found.point));
  point[point.length - 1] += (offset * found.near.value) / 2;
  return {
    kind: tools.stability ? "pitchfork" : "fold",
    point,
    distance: found.distance,
    mode,
    frequency: 0,
    multiplicity: 1,
    eigenvalues: modes.map(({ value }) => value),
  };
}
