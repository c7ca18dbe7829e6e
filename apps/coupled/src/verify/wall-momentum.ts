// The momentum of the atmosphere along its southern wall: (B.13) of Hogg et al. (2004), over f0. The
// model steps the northern wall's circulation and the layers' volumes, so this is never imposed.

import { verticalModes } from "@rossby/core";
import { slipLengthOf } from "@rossby/core/internal";
import type { CoupledModel } from "../model.ts";

/** The first `nx` values of row j in layer k of a field of the atmosphere. */
function rowsOf(model: CoupledModel, name: string, position: "cell" | "vertex") {
  const { nx, ny } = model.settings.air.grid;
  const extra = Number(position === "vertex");
  const values = model.read(name);
  return (j: number, k = 0) =>
    values.subarray((k * (ny + extra) + j) * (nx + extra)).subarray(0, nx);
}

const mean = (row: Float64Array) => row.reduce((sum, value) => sum + value) / row.length;

/** For each layer, zonal means [m/s]: L = −ψ_y + Sψ dy/2, and what changes it at this time level [m/s²]. */
export function southernWall(model: CoupledModel) {
  const { air, planet } = model.settings;
  const { nx, dx, dy } = air.grid;
  const { thickness } = air.layers;
  const { stretching, count } = verticalModes(air.layers, planet.f0);
  const [psi, q, stress, ground] = ["psi", "q", "stress_x", "bottom"].map((name) =>
    rowsOf(model, `air_${name}`, "vertex"),
  );
  const grip = 2 / (dy * (dy + 2 * slipLengthOf(air.walls, "south")));
  const curvature = (f: number[]) =>
    f
      .slice(1)
      .map((_, j) => (j === 0 ? grip * (f[1] - f[0]) : (f[j + 1] - 2 * f[j] + f[j - 1]) / dy ** 2));

  return thickness.map((depth, k) => {
    const profile = [0, 1, 2, 3].map((j) => mean(psi(j, k)));
    const stretched = thickness.reduce(
      (sum, _, l) => sum + stretching[k * count + l] * psi(0, l)[0],
      0,
    );
    const pv = (j: number, i: number) =>
      q(j, k)[i] + (k === 0 ? (planet.f0 * ground(j)[i]) / depth : 0);
    const inner = psi(1, k);
    const carried = inner.map(
      (_, i) =>
        ((pv(0, i) + 2 * pv(1, i)) * (inner[(i + 1) % nx] - inner[(i + nx - 1) % nx])) / (12 * dx),
    );
    const fourth = curvature(curvature(profile));
    return {
      momentum: (profile[0] - profile[1]) / dy + (stretched * dy) / 2,
      advection: mean(carried),
      friction: (air.friction.biharmonic * (fourth[1] - fourth[0])) / dy,
      stress: k === 0 ? (mean(stress(0)) + mean(stress(1))) / (2 * air.density * depth) : 0,
      /** Of the step that led here. */
      entrainment:
        ((([-1, 1][k] ?? 0) * planet.f0 * dy) / (2 * depth)) *
        mean(rowsOf(model, "air_entrainment", "cell")(0)),
    };
  });
}
