// ∂c/∂t = κ∇²c − λc + s on cells, with no flux through walls. For a steady source its solution is
//
//   c(t) = exp(−r t) c(0) + (1 − exp(−r t))/r · s,   r = λ − κ∇²,
//
// and both functions of ∇² are summed as Chebyshev series. That is stable and
// accurate for any t, with a number of passes that grows as √(κt).
import type { Field, FieldSpace } from "@rossby/core";
import { kernels } from "./kernels.generated.ts";

/** The size of the first term that a series leaves out. */
const TOLERANCE = 1e-7;
/** Beyond κt = MIXED · (lx + ly)², a basin is as well mixed as it can be. */
const MIXED = 10;

/** The terms of ∂c/∂t = κ∇²c − λc + s. */
export interface Mixing {
  /** κ [m²/s] */
  diffusivity: number;
  /** λ [1/s]. Default: 0. */
  decay?: number | undefined;
  /** s, on cells, in units of c per second. */
  source?: Field | undefined;
}

/** Advances c on cells in place by some time [s]. It is left zero on land. */
export type Diffuse = (c: Field, duration: number, mixing: Mixing) => void;

/** The mean of exp between 0 and a limit. */
const meanOfExp = (limit: number) => (limit === 0 ? 1 : Math.expm1(limit) / limit);

/** The degree that exp(z (x − 1)) needs on [−1, 1], from a bound on its coefficients e⁻ᶻ Iₙ(z). */
function degreeFor(z: number): number {
  let n = 2;
  while (Math.hypot(n, z) - z - n * Math.asinh(n / z) > Math.log(TOLERANCE)) n++;
  return n - 1;
}

/**
 * The weights w of f(x) ≈ w₀ + Σ wₖ (Tₖ(x) − Tₖ₋₁(x)), which is exact at the extrema of the last
 * polynomial. At x = 1 only w₀ counts, so that round-off in the others cannot change a total.
 */
function seriesOf(f: (x: number) => number, degree: number): Float64Array {
  const weights = new Float64Array(degree + 1);
  const cosines = new Float64Array(2 * degree).map((_, n) => Math.cos((Math.PI * n) / degree));
  const halved = (n: number) => (n % degree === 0 ? 0.5 : 1);
  const values = cosines.slice(0, degree + 1).map((x, n) => halved(n) * f(x));
  for (let k = degree, tail = 0; k > 0; k--) {
    let sum = 0;
    for (let n = 0; n <= degree; n++) sum += values[n] * cosines[(n * k) % (2 * degree)];
    tail += (2 * halved(k) * sum) / degree;
    weights[k] = tail;
  }
  weights[0] = f(1);
  return weights;
}

/** Prepares to diffuse fields on the cells of a space. */
export function diffusion(space: FieldSpace): Diffuse {
  const { workspace, basin, layout, layers, bands } = space;
  const { dx, dy, lx, ly } = space.grid;
  const library = workspace.load(kernels);
  const wet = space.create("cell", 1).write(Float32Array.from(basin.wet));
  space.wrap(wet);
  const [change, ...terms] = [0, 1, 2].map(() => space.create("cell"));
  const job = library.record("DiffusionTerm", { layout, layers, wet, change });
  /** x = 1 + ∇²/radius has its eigenvalues in [−1, 1]. */
  const radius = 2 / dx ** 2 + 2 / dy ** 2;

  /** sum = rest · sum + f(x) field, for the weights of f. `field` may be `sum` itself. */
  function applySeries(sum: Field, rest: number, weights: Float64Array, field: Field): void {
    space.copy(terms[0], field);
    space.combine(sum, [rest, weights[0]], [sum, field]);
    space.clear(change);
    for (let k = 1; k < weights.length; k++) {
      const [term, next] = [terms[(k - 1) % 2], terms[k % 2]];
      const factor = Math.min(k, 2) / radius;
      space.wrap(term);
      job.set({ term, next, sum, weight: weights[k] });
      job.set({ zonal: factor / dx ** 2, meridional: factor / dy ** 2 });
      library.run("addDiffusionTerm", job, bands * layers);
    }
  }

  return (c, duration, { diffusivity, decay = 0, source }) => {
    const z = radius * Math.min(diffusivity * duration, MIXED * (lx + ly) ** 2);
    const exponent = (x: number) => z * (x - 1) - decay * duration;
    const kept = (x: number) => Math.exp(exponent(x));
    const gained = (x: number) => duration * meanOfExp(exponent(x));
    if (z === 0) space.combine(c, [kept(1), source ? gained(1) : 0], [c, source ?? c]);
    else {
      const degree = degreeFor(z);
      applySeries(c, 0, seriesOf(kept, degree), c);
      if (source) applySeries(c, 1, seriesOf(gained, degree), source);
    }
    space.clearLand(c);
  };
}
