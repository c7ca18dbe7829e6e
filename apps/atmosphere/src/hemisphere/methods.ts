// Yee's three ways to the tendency χ = ψ_t. With (DW)_k = W_k − W_{k−1}, each solves
//
//   ∇²χ = V + DW,   W = a (T + Dᵀχ),   χ = 0 on the edge and below the lowest level,
//
// where V is the advection of vorticity, T that of thickness, and W = f0 ω/Δp.
import { centredLaplacian, splitLevels } from "@rossby/core/internal";
import { coupledSolver, type LevelSolverOptions, modalSolver } from "@rossby/spectral";
import type { MapGrid } from "../map/grid.ts";
import { stretchingMatrix } from "../vertical.ts";

export const METHODS = ["B", "A", "C"] as const;
export type Method = (typeof METHODS)[number];

/** V and T on all levels. T is zero on the edge. */
export interface Advection {
  vorticity: Float64Array;
  thickness: Float64Array;
}

/** χ, and for method A also W/√a. Each is the first guess for the next. */
export interface Tendency {
  chi: Float64Array;
  scaledW: Float64Array;
}

/** Sets the tendency, and returns the sweeps that it took over one level and over all levels. */
export type TendencySolver = (
  out: Tendency,
  advection: Advection,
) => { planar: number; coupled: number };

/** d²/m², which turns ∇² into the bare five-point sum. */
const weightsOf = ({ factor, spacing }: MapGrid) => factor.map((m) => (spacing / m) ** 2);

/** Sets the right side (d²/m²) (V + DW), for the W of each level and point. */
function setSource(
  source: Float64Array,
  weights: Float64Array,
  { vorticity }: Advection,
  w: (k: number, at: number) => number,
): void {
  const size = weights.length;
  for (let k = 0, at = 0; at < source.length; k++)
    for (let n = 0; n < size; n++, at++)
      source[at] = weights[n] * (vorticity[at] + w(k, at) - (k > 0 ? w(k - 1, at - size) : 0));
}

/** Methods B and C: ∇²χ − Aχ = V + D(aT), with A = D diag(a) Dᵀ, mode by mode or all at once. */
function eliminatingOmega(
  grid: MapGrid,
  a: readonly number[],
  modal: boolean,
  options?: LevelSolverOptions,
): TendencySolver {
  const weights = weightsOf(grid);
  const problem = { nx: grid.nx, ny: grid.ny, weights, coupling: stretchingMatrix(a) };
  const solve = (modal ? modalSolver : coupledSolver)(problem, options);
  const source = new Float64Array(a.length * weights.length);
  return ({ chi }, advection) => {
    setSource(source, weights, advection, (k, at) => a[k] * advection.thickness[at]);
    const sweeps = solve(chi, source);
    return modal ? { planar: sweeps, coupled: 0 } : { planar: 0, coupled: sweeps / a.length };
  };
}

/** Method A: ∇²(W/a) − DᵀD W = DᵀV + ∇²T, which is symmetric in W/√a, and then ∇²χ = V + DW on each level. */
function throughOmega(
  grid: MapGrid,
  a: readonly number[],
  options?: LevelSolverOptions,
): TendencySolver {
  const { nx, ny, spacing } = grid;
  const weights = weightsOf(grid);
  const [size, roots] = [nx * ny, a.map(Math.sqrt)];
  const square = (k: number, l: number) =>
    k === l ? 1 + Number(k < a.length - 1) : -Number(Math.abs(k - l) === 1);
  const coupling = roots.map((row, k) => roots.map((column, l) => square(k, l) * (row * column)));
  const solveOmega = coupledSolver({ nx, ny, weights, coupling }, options);
  const solvePoisson = coupledSolver({ nx, ny, weights, coupling: [[0]] }, options);
  const source = new Float64Array(a.length * size);
  const sources = splitLevels(grid, source);
  return ({ chi, scaledW }, advection) => {
    const { vorticity, thickness } = advection;
    centredLaplacian(grid, source, thickness);
    for (let at = 0; at < source.length; at++) {
      const difference = vorticity[at] - (at + size < source.length ? vorticity[at + size] : 0);
      source[at] =
        roots[Math.floor(at / size)] *
        (weights[at % size] * difference + spacing ** 2 * source[at]);
    }
    const coupled = solveOmega(scaledW, source) / a.length;
    setSource(source, weights, advection, (k, at) => roots[k] * scaledW[at]);
    const planar = splitLevels(grid, chi).reduce(
      (sum, level, k) => sum + solvePoisson(level, sources[k]),
      0,
    );
    return { planar, coupled };
  };
}

export const tendencySolver = (
  grid: MapGrid,
  a: readonly number[],
  method: Method,
  options?: LevelSolverOptions,
): TendencySolver =>
  method === "A"
    ? throughOmega(grid, a, options)
    : eliminatingOmega(grid, a, method === "B", options);
