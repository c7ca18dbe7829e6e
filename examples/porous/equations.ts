import type { AdvectionScheme } from "@rossby/advection";
import type { Field, FieldSpace } from "@rossby/core";
import { HelmholtzSolver } from "@rossby/spectral";

/** Adds ∇²θ on cells. θ is zero at the floor and the lid, and no heat crosses the sides. */
function addConduction({ grid: { nx, ny, dx, dy } }: FieldSpace, rate: Field, theta: Field): void {
  const at = (i: number, j: number) => theta.values[theta.index(i, j)];
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) {
      const own = at(i, j);
      const sides = at(Math.max(i - 1, 0), j) + at(Math.min(i + 1, nx - 1), j);
      const ends = (j > 0 ? at(i, j - 1) : -own) + (j < ny - 1 ? at(i, j + 1) : -own);
      rate.values[rate.index(i, j)] += (sides - 2 * own) / dx ** 2 + (ends - 2 * own) / dy ** 2;
    }
  }
}

/** Sets Ra ∂θ/∂x on the interior vertices. */
function setTorque(
  { grid: { nx, ny, dx } }: FieldSpace,
  out: Field,
  theta: Field,
  rayleigh: number,
) {
  const column = (i: number, j: number) =>
    theta.values[theta.index(i, j - 1)] + theta.values[theta.index(i, j)];
  for (let j = 1; j < ny; j++) {
    for (let i = 1; i < nx; i++)
      out.values[out.index(i, j)] = (rayleigh * (column(i, j) - column(i - 1, j))) / (2 * dx);
  }
}

/**
 * Darcy's flow in a layer that is heated from below. It is 1 m high, conducts at 1 m²/s and has
 * the temperature 1 − y + θ:
 *
 *   ∂θ/∂t = −∇·(u (θ − y)) + ∇²θ,   ∇²ψ = Ra ∂θ/∂x,   u = −ψ_y,   v = ψ_x.
 */
export function darcyEquations(space: FieldSpace, rayleigh: number, scheme: AdvectionScheme) {
  const [torque, psi] = [space.create("vertex"), space.create("vertex")];
  const solver = new HelmholtzSolver(space, [0]);
  const advect = scheme.bind(space);

  function flowOf(theta: Field): Field {
    setTorque(space, torque, theta, rayleigh);
    solver.solve(psi, torque);
    return psi;
  }

  function tendency(rate: Field, theta: Field): void {
    advect(rate, theta, flowOf(theta), -1);
    addConduction(space, rate, theta);
    space.clearLand(rate);
  }

  return { flowOf, tendency };
}
