// The rightmost eigenvalues of J v = λ M v. Each of a ladder of real shifts σ is inverted, and answers for
// the λ of about its own size, so that a fast oscillation is found behind many slow decays.

import { requireKnownOptions, requireNumber } from "@rossby/core";
import { dot, largest, plus, twoNorm } from "@rossby/core/internal";
import { type Complex, type ComplexVector, eigenpairs } from "@rossby/linalg";
import { Arnoldi } from "./arnoldi.ts";
import { massTimes, type SteadyProblem } from "./problem.ts";
import { solverOfKind } from "./solver.ts";

/** An eigenvalue of a steady state, and the way to its vector. */
export interface Mode {
  /** λ, by which the mode goes as exp(λt). */
  value: Complex;
  /** Of unit length. Its real part is the longer, and is at right angles to the other. */
  vector(): ComplexVector;
}

/** The rightmost modes of a steady state, and how many grow. */
export interface Stability {
  /** By falling real part: all that grow, and a few more. Both of a conjugate pair are there. */
  modes: Mode[];
  /** How many of them grow. */
  unstable: number;
  /** False if the iteration ended before the sign of each was sure. */
  certain: boolean;
  /** A typical slow rate, which may be given to the next call at a nearby state. */
  rate: number;
}

/** How many modes `stabilityOf` looks for, and at what rates. */
export interface StabilityOptions {
  /** The modes that are wanted besides those that grow. Default: 6. */
  count?: number | undefined;
  /** A typical slow rate: the first shift. Default: it is found from the eigenvalues nearest to zero. */
  rate?: number | undefined;
}

/** Up to this many unknowns, all the eigenvalues are found. */
const DENSE = 120;
const BASIS = { least: 40, most: 300 };
/** Each shift is this many times the last, and answers up to `REACH` times itself. */
const RUNG = 12;
const REACH = 4;
const MOST_RUNGS = 5;

const sizeOf = ({ real, imaginary }: Complex) => Math.hypot(real, imaginary);
const rightFirst = (a: Mode, b: Mode) =>
  b.value.real - a.value.real || b.value.imaginary - a.value.imaginary;

/** Turns a mode's phase so that its parts are at right angles, with a largest entry that is positive. */
export function upright(
  { real, imaginary }: ComplexVector,
  seen = (x: Float64Array) => x,
): ComplexVector {
  const [a, b] = [seen(real), seen(imaginary)];
  const angle = Math.atan2(2 * dot(a, b), dot(a, a) - dot(b, b)) / 2;
  const size = Math.hypot(twoNorm(real), twoNorm(imaginary));
  const turned = (first: Float64Array, second: Float64Array, sign: number) =>
    plus(
      first.map((value) => (Math.cos(angle) * value) / size),
      (sign * Math.sin(angle)) / size,
      second,
    );
  const parts = [turned(real, imaginary, 1), turned(imaginary, real, -1)];
  const peak = largest(parts[0]);
  const sign = Math.sign(parts[0].find((value) => Math.abs(value) >= peak * (1 - 1e-4)) ?? 1);
  return {
    real: parts[0].map((value) => sign * value),
    imaginary: parts[1].map((value) => sign * value),
  };
}

interface Estimate extends Mode {
  error: number;
}

/** An eigenvalue θ of (J − σM)⁻¹ M gives λ = σ + 1/θ. */
function estimatesOf(process: Arnoldi, shift: number): Estimate[] {
  return process.pairs().map(({ value: { real, imaginary }, residual, vector }) => {
    const square = real * real + imaginary * imaginary;
    return {
      value: { real: shift + real / square, imaginary: 0 - imaginary / square },
      error: residual / square,
      vector: () => upright(vector()),
    };
  });
}

/**
 * Whether an estimate may stand for a growing mode. Those far to the left outline the bulk of a spectrum
 * that is not normal, and keep large errors for long: a mode that grows shows itself outside them.
 */
const mayGrow = ({ value, error }: Estimate) =>
  value.real + Math.min(4 * error, sizeOf(value) / 12) > 0;

function climbRung(process: Arnoldi, shift: number, lowest: number) {
  const isKnown = ({ error }: Estimate) => error <= 1e-7 * shift;
  for (let size = BASIS.least; ; size = Math.ceil(1.4 * size)) {
    const all = estimatesOf(process.growTo(size), shift);
    const own = all
      .filter(({ value }) => sizeOf(value) >= lowest && sizeOf(value) < REACH * shift)
      .sort(rightFirst);
    const unsure = own.some((each) => !isKnown(each) && mayGrow(each));
    const certain =
      process.exhausted || !(unsure || (lowest === 0 && own.length > 0 && !isKnown(own[0])));
    if (!certain && size < BASIS.most) continue;
    const beyond = all.filter(
      ({ value }) => sizeOf(value) >= REACH * shift && sizeOf(value) < 1e4 * shift,
    );
    const goesOn = beyond.some(({ value }) => value.real > -Math.abs(value.imaginary) / 4);
    // A decay that is only roughly known still shows how near to instability it is.
    return {
      modes: own.filter((each) => isKnown(each) || each.value.real < -4 * each.error),
      certain,
      goesOn,
    };
  }
}

const typicalOf = (modes: readonly Mode[]): number => {
  const sizes = modes
    .map(({ value }) => sizeOf(value))
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  return sizes[Math.min(7, sizes.length - 1)] || 1;
};

type Solver = ReturnType<ReturnType<typeof solverOfKind>>;

function sparseModes(
  problem: SteadyProblem,
  solver: Solver,
  x: Float64Array,
  given: number | undefined,
  fastest: number,
) {
  const processAt = (shift: number) => {
    const solve = solver.linearise(x, shift);
    return new Arnoldi((vector) => solve(massTimes(problem, vector)), x.length);
  };
  const rate = given ?? typicalOf(estimatesOf(processAt(0).growTo(BASIS.least), 0));
  const found = { modes: [] as Mode[], certain: true, rate };
  // An odd factor keeps the shift off the eigenvalue that it came from.
  for (
    let rung = 0, shift = 1.1371 * rate, lowest = 0;
    rung < MOST_RUNGS;
    rung++, lowest = REACH * shift, shift *= RUNG
  ) {
    const { modes, certain, goesOn } = climbRung(processAt(shift), shift, lowest);
    found.modes.push(...modes);
    found.certain &&= certain;
    if ((!goesOn && rung > 0) || REACH * shift > fastest) break;
  }
  return found;
}

function denseModes(problem: SteadyProblem, solver: Solver, x: Float64Array) {
  const modes = eigenpairs(solver.jacobian(x).toDense(), problem.mass?.toDense())
    .filter(({ value }) => Number.isFinite(value.real))
    .map(({ value, vector }) => ({ value, vector: () => upright(vector) }));
  return { modes, certain: true, rate: typicalOf(modes) };
}

/** Modes whose |λ| is above `fastest` may be left out. */
export function stabilityWith(
  solver: Solver,
  problem: SteadyProblem,
  x: Float64Array,
  { count = 6, rate }: StabilityOptions,
  fastest = Number.POSITIVE_INFINITY,
): Stability {
  const dense =
    x.length <= DENSE && !problem.linearise && (problem.mass?.diagonal().every(Boolean) ?? true);
  const found = dense
    ? denseModes(problem, solver, x)
    : sparseModes(problem, solver, x, rate, fastest);
  const modes = found.modes.sort(rightFirst);
  const unstable = modes.filter(({ value }) => value.real > 1e-11 * found.rate).length;
  const wanted = unstable + count;
  return {
    ...found,
    unstable,
    modes: modes.slice(0, wanted + Number(modes[wanted - 1]?.value.imaginary > 0)),
  };
}

/** The stability of a steady state. */
export function stabilityOf(
  problem: SteadyProblem,
  x: ArrayLike<number>,
  options: StabilityOptions = {},
): Stability {
  requireKnownOptions(options, ["count", "rate"]);
  requireNumber(options.count ?? 1, "count", ["count"]);
  requireNumber(options.rate ?? 1, "positive", ["rate"]);
  return stabilityWith(solverOfKind()(problem), problem, Float64Array.from(x), options);
}
