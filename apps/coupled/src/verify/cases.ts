// The set-ups of the checks.
import { km } from "@rossby/core";
import type { CoupledModel } from "../model.ts";
import type { CoupledOptions } from "../options.ts";

/** The double gyre of Q-GCM 1.5 on the default box, from rest. Its step is 540 s. */
export const SPIN_UP: CoupledOptions = {
  fluids: "ocean",
  start: "mean",
  planet: { f0: 9.37456e-5, beta: 1.7536e-11 },
  ocean: {
    layers: {
      thickness: [350, 750, 2900],
      reducedGravity: [0.015, 0.0075],
      temperature: [287, 282, 276],
    },
    friction: { ekmanDepth: 2, biharmonic: 2e9, walls: { slipLength: km(50) } },
    mixedLayer: { diffusivity: 100, biharmonic: 2e9 },
  },
  // These set the mean temperature, and that beyond the southern wall.
  atmosphere: {
    layers: {
      thickness: [2000, 3000, 4000],
      reducedGravity: [1.2, 0.4],
      temperature: [330, 340, 350],
      opticalDepth: [km(20), km(20), km(30)],
    },
  },
  radiation: { contrast: 40 },
  wind: { stressX: (_x, y) => -0.02 * Math.cos((2 * Math.PI * (y / km(10) + 0.5)) / 481) },
};

/** Small grids that do not line up, with an island and a mountain, under a wind that is strong from the start. */
export function lopsided() {
  const [lx, ly] = [km(9000), km(6000)];
  const wave = (x: number, y: number) =>
    4e6 * Math.sin((4 * Math.PI * x) / lx) * Math.sin((Math.PI * y) / ly) ** 2;
  return {
    atmosphere: {
      grid: { nx: 27, ny: 20, lx, ly },
      bottom: (x, y) => 400 * Math.exp(-((x - km(2500)) ** 2 + (y - km(2200)) ** 2) / km(800) ** 2),
      friction: { biharmonic: 5e15, walls: { slipLength: km(300) } },
      mixedLayer: { diffusivity: 2e5, biharmonic: 5e15 },
      initial: { psi: [5, 15, 20].map((u) => (x: number, y: number) => wave(x, y) - u * y) },
    },
    ocean: {
      grid: { nx: 35, ny: 38, lx: km(2100), ly: km(1900) },
      origin: [km(4130), km(1770)],
      land: (x, y) =>
        x + y < km(480) || (Math.abs(x - km(1200)) < km(120) && Math.abs(y - km(900)) < km(200)),
      friction: {
        viscosity: 500,
        biharmonic: 1e12,
        ekmanDepth: 20,
        walls: { slipLength: km(50) },
      },
      mixedLayer: { diffusivity: 3000, biharmonic: 1e12 },
    },
  } satisfies CoupledOptions;
}

export function stepTo(model: CoupledModel, time: number, step: number): CoupledModel {
  while (model.time < time - step / 2) model.step(step);
  return model;
}
