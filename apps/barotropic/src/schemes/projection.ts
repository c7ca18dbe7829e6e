import { addTo } from "@rossby/core/internal";
import { sparseLU } from "@rossby/linalg";
import type { Equations } from "../equations.ts";

/** Solves with [M G; D 0]. */
export function projectorOf(equations: Equations) {
  const unknowns = equations.unknowns();
  const factors = sparseLU(
    unknowns.matrix([
      ...equations.diagonalBlocks(equations.operators.mass(), -1),
      ...equations.pressureBlocks(),
    ]),
  );
  const velocities = 2 * equations.nodes;
  /** The change, with a pressure, that a force makes to a velocity that must end with no divergence. */
  function response(velocity: Float64Array, force: Float64Array): Float64Array {
    const x = new Float64Array(equations.size);
    x.set(velocity.subarray(0, velocities));
    return unknowns.expand(factors.solve(equations.residual(x, force)).map((value) => -value));
  }
  return {
    /** Takes the divergence out of a velocity, in place, with the least change in energy. */
    project: (x: Float64Array) =>
      addTo(x, 1, response(x, new Float64Array(velocities)).subarray(0, velocities)),
    /** The pressure that keeps it out, while the boundary's velocity changes at some rate. */
    pressure(x: Float64Array, rate: Float64Array): Float64Array {
      const force = addTo(
        equations.force(x, 0),
        -1,
        equations.apply(equations.operators.mass(), rate),
      );
      return equations.pressureOf(response(rate, force));
    },
  };
}

/** A time over which the boundary's first acceleration is differenced, as a share of the time that viscosity takes to cross a cell. */
const INSTANT = 1e-6;

/** Gives a first velocity its boundary values, no divergence, and its pressure. */
export function selfStart(equations: Equations, x: Float64Array): void {
  const { boundaries, options, sides } = equations;
  const unknowns = equations.velocityUnknowns();
  const free = unknowns.expand(unknowns.restrict(x));
  x.set(boundaries.impose(free, 0));
  const { project, pressure } = projectorOf(equations);
  project(x);
  const instant =
    (INSTANT * sides[0] * sides[1]) / (options.mesh.cellCount * options.friction.viscosity);
  const [now, soon] = [0, instant].map((time) =>
    boundaries.impose(new Float64Array(equations.size), time),
  );
  equations.pressureOf(x).set(
    pressure(
      x,
      soon.map((value, n) => (value - now[n]) / instant),
    ),
  );
}
