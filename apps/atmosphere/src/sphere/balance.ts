import type { SphereSpace } from "@rossby/core";
import { DEGREE, STANDARD_GRAVITY } from "@rossby/core/internal";
import { sphereLaplacian, sphereSolver } from "@rossby/spectral";

/** Nearer the equator than this [rad], the wind is not taken to be geostrophic. */
const TROPICS = 20 * DEGREE;

/** Between heights [m] and a streamfunction [m²/s]. Each result has a mean of zero. */
export function balanceOn(space: SphereSpace, rotation: number) {
  const field = space.create();
  const solve = sphereSolver(space, 0);
  const f = (theta: number) => 2 * rotation * Math.sin(theta);
  const inverse = (theta: number) => f(theta) / f(Math.max(Math.abs(theta), TROPICS)) ** 2;
  /** The u with ∇²u = ∇·(w ∇values). */
  function weighted(values: Float64Array, weight: (theta: number) => number): Float64Array {
    solve(field, field.write(sphereLaplacian(space, values, weight)));
    return field.read();
  }
  return {
    /** The vorticity is that of the geostrophic wind, whose 1/f falls to zero across the tropics. */
    streamfunctionOf: (height: Float64Array) =>
      weighted(height, (theta) => STANDARD_GRAVITY * inverse(theta)),
    /** Linear balance: g ∇²z = ∇·(f ∇ψ). */
    heightOf: (psi: Float64Array) => weighted(psi, (theta) => f(theta) / STANDARD_GRAVITY),
  };
}
