// A bifurcation diagram: a branch of steady states, and those that split off it.

import { finish, requireKnownOptions, requireNumber } from "@rossby/core";
import { dot, plus, twoNorm } from "@rossby/core/internal";
import type { Complex, ComplexVector } from "@rossby/linalg";
import { type Asking, answering, ask, awaiting } from "./asking.ts";
import {
  type BifurcationKind,
  type Crossing,
  crossingOf,
  junctionOf,
  type Station,
  stabilityAt,
  type Tools,
  turnsBack,
} from "./bifurcation.ts";
import {
  Curve,
  type Foothold,
  LEAST_STRIDE,
  parameterOf,
  pointOf,
  type Range,
  stateOf,
  steadyLocus,
} from "./curve.ts";
import { iterate } from "./newton.ts";
import type { Family, SteadyProblem } from "./problem.ts";
import { solverOfKind } from "./solver.ts";

/** Why a branch ends: at an end of the range, on itself, on another branch, or where it could not be followed. */
export type BranchEnd = "range" | "closed" | "junction" | "stalled" | "length";

/** A steady state on a branch, with its stability. */
export interface BranchPoint {
  /** Counts the branches from 0, in the order in which they are followed. */
  branch: number;
  parameter: number;
  x: Float64Array;
  /** The rightmost, and how many of them grow. */
  eigenvalues: readonly Complex[];
  unstable: number;
  /** False if that count is not sure. */
  certain: boolean;
  bifurcation?:
    | { kind: BifurcationKind; frequency: number; multiplicity: number; mode: ComplexVector }
    | undefined;
  end?: BranchEnd | undefined;
  /** What the next stride needs. @internal */
  gait: Pick<Station, "tangent" | "scale" | "stride" | "rate">;
}

/** The range over which `branches` goes, and how far it explores. */
export interface BranchOptions extends Range {
  /** The longest stride. The range of the parameter counts as 1, and so does the size of the state. Default: 0.1. */
  step?: number | undefined;
  /** How many times in a row it switches to the branches that split off. Default: 1. */
  switches?: number | undefined;
  /** Whether to find eigenvalues. Without them only folds are found. Default: true. */
  stability?: boolean | undefined;
  /** Of each branch. Default: 500. */
  maxPoints?: number | undefined;
  /** The points so far of an earlier call with the same options. It goes on after them, as that call would have; `to` and `maxPoints` may have moved on. */
  after?: readonly BranchPoint[] | undefined;
}

const placeOf = ({ x, parameter }: BranchPoint) => pointOf(x, parameter);
/** Crossings that a stride this short cannot part are taken as they are. */
const CROWDED = 1e-3;
const MOST_POINTS = 500;

class Diagram {
  readonly points: BranchPoint[];
  readonly #tools: Tools;

  constructor(readonly options: BranchOptions) {
    const solvable = solverOfKind();
    this.#tools = {
      solvable,
      stability: options.stability ?? true,
      curve: new Curve(steadyLocus(solvable), options),
    };
    this.points = [...(options.after ?? [])];
  }

  /** The tangent is made a unit again, in case the range has changed. */
  #stationOf(point: BranchPoint): Station {
    const station = { ...point, ...point.gait, point: placeOf(point) };
    const size = this.#tools.curve.sizeOf(station, station.tangent);
    return { ...station, tangent: station.tangent.map((value) => value / size) };
  }

  #countOf(branch: number): number {
    return this.points.filter((each) => each.branch === branch).length;
  }

  /** A branch goes on past an earlier end if the limit that it met has moved. */
  #isLast({ end, parameter, branch }: BranchPoint): boolean {
    const { from, to, maxPoints = MOST_POINTS } = this.options;
    if (end === "length") return this.#countOf(branch) >= maxPoints;
    return end === "range" ? (parameter - from) * (to - parameter) <= 0 : end !== undefined;
  }

  *#pointAt(
    branch: number,
    { point, tangent, scale, stride }: Foothold,
    rate?: number,
  ): Asking<BranchPoint> {
    const found = yield* stabilityAt(this.#tools, point, rate);
    return {
      ...{
        branch,
        parameter: parameterOf(point),
        x: stateOf(point),
        unstable: found.unstable,
        certain: found.certain,
      },
      eigenvalues: found.modes.map(({ value }) => value),
      gait: { tangent, scale, stride, rate: found.rate },
    };
  }

  *first(start: ArrayLike<number>): Asking<BranchPoint> {
    const { curve, solvable } = this.#tools;
    const { x } = finish(iterate(solvable(yield* ask(this.options.from)), start));
    const usual = twoNorm(Float64Array.from(start)) || Math.sqrt(start.length);
    return yield* this.#pointAt(0, yield* curve.start(pointOf(x, this.options.from), usual));
  }

  /** What lies between two stations, or nothing if the stride must be shorter to tell. */
  *#crossings(from: Station, to: Station): Asking<Crossing[] | undefined> {
    const [low, high] = [from.unstable, to.unstable].sort((a, b) => a - b);
    const crowded = from.stride <= CROWDED * this.#tools.curve.longest;
    if (
      turnsBack(from, to) &&
      high - low !== 1 &&
      !crowded &&
      (high > low || from.stride > this.#tools.curve.longest / 8)
    )
      return undefined;
    const found: Crossing[] = [];
    for (let rank = low; rank < high || (turnsBack(from, to) && found.length === 0); ) {
      const crossing = yield* high > low
        ? crossingOf(this.#tools, from, to, rank)
        : junctionOf(this.#tools, from, to);
      if (!crossing) return crowded ? found : undefined;
      found.push(crossing);
      rank += crossing.multiplicity * (crossing.kind === "hopf" ? 2 : 1);
    }
    return found.sort((a, b) => a.distance - b.distance);
  }

  #hasClosed(from: Station, to: Station, branch: number): boolean {
    const { curve } = this.#tools;
    const [first, ...others] = this.points.filter((point) => point.branch === branch);
    const gap = (a: Float64Array, b: Float64Array) => curve.sizeOf(from, plus(a, -1, b));
    return (
      others.length > 3 &&
      gap(from.point, placeOf(first)) + gap(to.point, placeOf(first)) <
        1.05 * gap(from.point, to.point)
    );
  }

  /** The next point of a branch, after the bifurcations on the way to it. */
  *#stride(last: BranchPoint, leaving: boolean): Asking<BranchPoint[]> {
    const { branch } = last;
    for (const from = this.#stationOf(last); from.stride >= LEAST_STRIDE; from.stride /= 2.5) {
      const next = yield* this.#tools.curve.stride(from, leaving);
      const point =
        next && (yield* this.#tools.curve.attempt(this.#pointAt(branch, next, from.rate)));
      const crossings =
        point && (leaving ? [] : yield* this.#crossings(from, this.#stationOf(point)));
      if (!next || !point || !crossings) continue;
      const marked = crossings.map(
        ({ point: at, eigenvalues, distance, ...bifurcation }): BranchPoint => ({
          ...{ ...last, x: stateOf(at), parameter: parameterOf(at), eigenvalues, bifurcation },
          end: undefined,
          unstable: Math.min(last.unstable, point.unstable),
        }),
      );
      if (branch > 0 && crossings[0]?.kind === "pitchfork" && turnsBack(from, next))
        return [{ ...marked[0], end: "junction" }];
      const full = this.#countOf(branch) + 1 >= (this.options.maxPoints ?? MOST_POINTS);
      const end = next.ended
        ? "range"
        : this.#hasClosed(from, this.#stationOf(point), branch)
          ? "closed"
          : full
            ? "length"
            : undefined;
      return [...marked, { ...point, end }];
    }
    return [{ ...last, bifurcation: undefined, end: "stalled" }];
  }

  /** The way in which the other branch leaves a branch point: along the mode, and across this branch. */
  *#wayOut(origin: BranchPoint, mode: Float64Array): Asking<Float64Array> {
    const { curve } = this.#tools;
    const at = this.#stationOf(origin);
    const across = pointOf(mode, 0);
    const along = dot(curve.dual(at, at.tangent), across);
    const size = curve.sizeOf(at, across);
    if (origin.bifurcation?.kind !== "pitchfork" || Math.abs(along) < size / 2)
      return plus(across, -along, at.tangent);
    // This is the bent branch, which runs along the mode itself. The other has no part of the mode.
    const slope =
      (yield* curve.attempt(curve.directionAt(at.point))) ??
      pointOf(new Float64Array(mode.length), 1);
    return plus(slope, -dot(curve.dual(at, across), slope) / size ** 2, across);
  }

  /** A branch point, made the start of a branch that leaves it to one side. */
  #departure(
    origin: BranchPoint,
    direction: Float64Array,
    side: number,
    branch: number,
  ): BranchPoint {
    const { curve } = this.#tools;
    const at = this.#stationOf(origin);
    const size = side * curve.sizeOf(at, direction);
    const gait = {
      ...origin.gait,
      tangent: direction.map((value) => value / size),
      stride: curve.longest / 4,
    };
    return { ...origin, branch, gait, bifurcation: undefined, end: undefined };
  }

  /** Whether an earlier branch has ended on a departure's point, having come the way that it would go. */
  #isTrodden(departure: BranchPoint): boolean {
    const { curve } = this.#tools;
    const at = this.#stationOf(departure);
    return this.points.some(
      (point) =>
        point.end === "junction" &&
        point.branch < departure.branch &&
        curve.sizeOf(at, plus(placeOf(point), -1, at.point)) < curve.longest / 20 &&
        dot(curve.dual(at, at.tangent), point.gait.tangent) < 0,
    );
  }

  *#follow(first: BranchPoint): Asking<void, BranchPoint> {
    const own = () => this.points.filter(({ branch }) => branch === first.branch);
    if (own().length === 0) yield this.points[this.points.push(first) - 1];
    for (let known = own(); !this.#isLast(known[known.length - 1]); known = own()) {
      // A call that was stopped may have given some of the stride's bifurcations already.
      const base = known.findLastIndex(({ bifurcation }) => !bifurcation);
      const found = yield* this.#stride(known[base], first.branch > 0 && base === 0);
      for (const point of found.slice(Math.min(known.length - 1 - base, found.length - 1)))
        yield this.points[this.points.push(point) - 1];
    }
  }

  *trace(start: ArrayLike<number>): Asking<void, BranchPoint> {
    yield* this.#follow(this.points[0] ?? (yield* this.first(start)));
    const depths = [0];
    for (let n = 0; n < this.points.length; n++) {
      const origin = this.points[n];
      const { kind, mode } = origin.bifurcation ?? {};
      const splits = (kind === "pitchfork" || kind === "transcritical") && !origin.end;
      if (!mode || !splits || depths[origin.branch] >= (this.options.switches ?? 1)) continue;
      const direction = yield* this.#wayOut(origin, mode.real);
      for (const side of [1, -1]) {
        const departure = this.#departure(origin, direction, side, depths.length);
        if (this.#isTrodden(departure)) continue;
        depths.push(depths[origin.branch] + 1);
        yield* this.#follow(departure);
      }
    }
  }
}

function traced(start: ArrayLike<number>, options: BranchOptions): Asking<void, BranchPoint> {
  requireKnownOptions(options, [
    "from",
    "to",
    "step",
    "switches",
    "stability",
    "maxPoints",
    "after",
  ]);
  requireNumber(options.switches ?? 0, "nonNegative", ["switches"]);
  requireNumber(options.maxPoints ?? 1, "count", ["maxPoints"]);
  return new Diagram(options).trace(start);
}

/** The points of the branch through a steady state at `from`, and of those that split off it, as they are found. */
export const branches = (
  family: Family,
  start: ArrayLike<number>,
  options: BranchOptions,
): Generator<BranchPoint, void> => answering(family, traced(start, options));

/** The same, for problems that take time to make. */
export const branchesAsync = (
  family: (parameter: number) => Promise<SteadyProblem>,
  start: ArrayLike<number>,
  options: BranchOptions,
): AsyncGenerator<BranchPoint, void> => awaiting(family, traced(start, options));
