// The potential vorticity of the limited-area models, and its inversion. φ = gz, and level 0 is on top.

import { formatNumber, InputError } from "@rossby/core";
import {
  centredLaplacian,
  STANDARD_GRAVITY,
  splitLevels,
  standardHeight,
} from "@rossby/core/internal";
import { coupledSolver, type LevelSolverOptions, modalSolver } from "@rossby/spectral";
import { coriolisAt, type MapGrid } from "../map/grid.ts";
import { stretchingMatrix } from "../vertical.ts";

/** Both return the number of sweeps that they took. */
export interface Inversion {
  /** Sets the inner points of φ, which holds the edge and a first guess. */
  invert(phi: Float64Array, q: Float64Array): number;
  /** Sets the inner points of φ_t, which is zero on the edge, from q_t. */
  differentiate(
    phiRate: Float64Array,
    qRate: Float64Array,
    phi: Float64Array,
    q: Float64Array,
  ): number;
}

/** q_t = rate · J(carried, φ) on each level. */
export interface Equations {
  /** The vorticity on the edge is copied from the next point inward. */
  potentialVorticity(phi: Float64Array): Float64Array;
  carried(out: Float64Array, q: Float64Array): Float64Array;
  rate: Float64Array;
  inversion(solver?: LevelSolverOptions): Inversion;
  /** For each interface, the c of w = −c [T_t + (m²/f) J(φ, T)], where T is the thickness across it. */
  lift: number[];
}

/**
 * q_k = ∇²φ_k − (f/m²) [π_k (φ_k − φ_{k+1}) − π_{k−1} (φ_{k−1} − φ_k)] and ∂q_k/∂t = J(m² q_k/f + f, φ_k).
 * π_k = κ_k η̄ over the standard thickness, and η̄ is f at 45°. One level is the barotropic model.
 */
export function linearEquations(
  grid: MapGrid,
  levels: readonly number[],
  kappa: readonly number[],
  modal: boolean,
): Equations {
  const { nx, ny, spacing, factor: m, coriolis, balance: f } = grid;
  const size = nx * ny;
  const standard = levels.map((level) => STANDARD_GRAVITY * standardHeight(level));
  const pi = kappa.map((each, k) => (each * coriolisAt(45)) / (standard[k] - standard[k + 1]));
  const coupling = stretchingMatrix([...pi, 0]);
  // π has the sign of f, which the weights take.
  const weights = f.map((each, n) => Math.abs(each) * (spacing / m[n]) ** 2);

  return {
    potentialVorticity: (phi) =>
      centredLaplacian(grid, phi.slice(), phi).map((xi, at) => {
        const n = at % size;
        const row = coupling[Math.floor(at / size)];
        const stretching = row.reduce((sum, entry, l) => sum + entry * phi[l * size + n], 0);
        return xi - (weights[n] * stretching) / spacing ** 2;
      }),
    carried(out, q) {
      for (let first = 0; first < q.length; first += size)
        for (let n = 0; n < size; n++)
          out[first + n] = (m[n] ** 2 * q[first + n]) / f[n] + coriolis[n];
      return out;
    },
    rate: m.map(() => 1),
    inversion(options) {
      const solve = (modal ? modalSolver : coupledSolver)({ nx, ny, weights, coupling }, options);
      const source = new Float64Array(levels.length * size);
      const invert = (phi: Float64Array, q: Float64Array) => {
        for (let n = 0; n < source.length; n++) source[n] = spacing ** 2 * q[n];
        return solve(phi, source);
      };
      return { invert, differentiate: invert };
    },
    lift: kappa.map((each) => each / STANDARD_GRAVITY),
  };
}

function requireModerateThickness(
  grid: MapGrid,
  thickness: Float64Array,
  mean: number,
  kappa: number,
): void {
  const n = thickness.findIndex((value) => !(Math.abs(value - mean) < mean / kappa));
  if (n < 0) return;
  const metres = (value: number) => `${Math.round(value / STANDARD_GRAVITY)} m`;
  const place = `lon = ${formatNumber(grid.longitude[n])}, lat = ${formatNumber(grid.latitude[n])}`;
  throw new InputError(
    `The thickness is ${metres(thickness[n])} at ${place}, and the two-level model needs it within 1/κ of its mean of ${metres(mean)}.`,
    { key: ["heights"], hint: "Lower kappa, shrink the grid, or use equations: multilevel." },
  );
}

/**
 * With φ′ on the upper level, T = φ′ − φ, its first mean D, and η = m² ∇²φ/f + f:
 *
 *   q′ = η′ / [κT − (κ − 1) D],   q = η / [(κ + 1) D − κT],   q_t = (m²/f) J(q, φ) on each level.
 */
export function twoLevelEquations(grid: MapGrid, start: Float64Array, kappa: number): Equations {
  const { nx, ny, spacing, factor: m, coriolis, balance: f } = grid;
  const size = nx * ny;
  const thicknessOf = (phi: Float64Array) => m.map((_, n) => phi[n] - phi[size + n]);
  const mean = thicknessOf(start).reduce((sum, value) => sum + value) / size;
  requireModerateThickness(grid, thicknessOf(start), mean, kappa);
  const upperDepth = (thickness: number) => kappa * thickness - (kappa - 1) * mean;
  const lowerDepth = (thickness: number) => (kappa + 1) * mean - kappa * thickness;
  const rate = m.map((each, n) => each ** 2 / f[n]);
  /** Δs² f/m² */
  const scale = rate.map((each) => spacing ** 2 / each);

  function inversion(options?: LevelSolverOptions): Inversion {
    const [weights, source, thickness] = [0, 1, 2].map(() => new Float64Array(size));
    const helmholtz = coupledSolver({ nx, ny, weights, coupling: [[kappa]] }, options);
    const poisson = coupledSolver(
      { nx, ny, weights: scale.map(() => 0), coupling: [[0]] },
      options,
    );

    /** ∇²T − (κf/m²)(q + q′) T = (f/m²) first, and then ∇²φ = (f/m²) second(T). */
    function solve(
      out: Float64Array,
      q: Float64Array,
      first: (n: number) => number,
      second: (n: number, thickness: number) => number,
    ): number {
      const [upper, lower] = splitLevels(grid, out);
      for (let n = 0; n < size; n++) {
        weights[n] = scale[n] * (q[n] + q[size + n]);
        source[n] = scale[n] * first(n);
        thickness[n] = upper[n] - lower[n];
      }
      let sweeps = helmholtz(thickness, source);
      for (let n = 0; n < size; n++) source[n] = scale[n] * second(n, thickness[n]);
      sweeps += poisson(lower, source);
      for (let j = 1; j < ny - 1; j++)
        for (let n = j * nx + 1; n < (j + 1) * nx - 1; n++) upper[n] = lower[n] + thickness[n];
      return sweeps;
    }

    return {
      invert: (phi, q) =>
        solve(
          phi,
          q,
          (n) => -mean * ((kappa + 1) * q[size + n] + (kappa - 1) * q[n]),
          (n, across) => q[size + n] * lowerDepth(across) - coriolis[n],
        ),
      differentiate(phiRate, qRate, phi, q) {
        const now = thicknessOf(phi);
        return solve(
          phiRate,
          q,
          (n) => qRate[n] * upperDepth(now[n]) - qRate[size + n] * lowerDepth(now[n]),
          (n, change) => qRate[size + n] * lowerDepth(now[n]) - kappa * q[size + n] * change,
        );
      },
    };
  }

  return {
    potentialVorticity(phi) {
      const thickness = thicknessOf(phi);
      return centredLaplacian(grid, phi.slice(), phi).map((xi, at) => {
        const n = at % size;
        return (rate[n] * xi + coriolis[n]) / (at < size ? upperDepth : lowerDepth)(thickness[n]);
      });
    },
    carried: (_, q) => q,
    rate,
    inversion,
    lift: [((100 / 64) * kappa) / STANDARD_GRAVITY],
  };
}
