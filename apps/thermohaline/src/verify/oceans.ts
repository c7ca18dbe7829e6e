// The papers' oceans, on a grid of n² cells.
import { days } from "@rossby/core";
import type { OceanOptions } from "../physics.ts";
import { TRENBERTH_WIND } from "./trenberth-wind.ts";

/** amplitude · cos(π waves y), where y runs from 0 to 1 between two latitudes. */
const wave =
  (mean: number, amplitude: number, waves: number, [south, north] = [10, 74]) =>
  (_: number, latitude: number) =>
    mean + amplitude * Math.cos((Math.PI * waves * (latitude - south)) / (north - south));

/** Case A of de Niet et al. (2007). Its figures need the Earth's own rotation, and not the rounded one that it lists. */
export const doubleGyre = (n: number, viscosity = 1600, layers = 12): OceanOptions => ({
  grid: { nx: n, ny: n },
  region: { longitude: [300, 310], latitude: [40, 50] },
  layers: { thickness: new Array(layers).fill(2400 / layers) },
  planet: { radius: 6.37e6 },
  friction: { viscosity },
  wind: { stressX: wave(0, -0.1, 2, [40, 50]), density: 1000 },
});

/** The wind of case A, stretched over the basin of case B. */
export const FORMULA_WIND = { stressX: wave(0, -0.1, 2), density: 1000 };

/** Their case B, with its listed constants. */
export const overturningBasin = (n: number, mixing: OceanOptions["mixing"] = {}): OceanOptions => ({
  grid: { nx: n, ny: n },
  region: { longitude: [286, 350], latitude: [10, 74] },
  layers: { thickness: new Array(16).fill(250) },
  planet: { radius: 6.4e6, rotation: 7e-5 },
  friction: { viscosity: 2.5e5 },
  wind: { ...TRENBERTH_WIND, density: 1000 },
  restoring: { temperature: wave(15, 10, 1), salinity: wave(35, 0.5, 1), timescale: days(75) },
  mixing: { convection: { name: "tanh" }, ...mixing },
});

/** The energy for mixing in their case C [W/kg]. */
export const DISSIPATION = wave(0.2e-9, 1e-9, 0.5);

/** The basin of Bernsen et al. (2010). They give only the first and last thickness, so the others are a substitute. */
export function spinUpBasin(n: number, stress = 0.1): OceanOptions {
  const shares = Array.from({ length: 16 }, (_, k) => 25 + 846 * (k / 15) ** 1.718);
  const total = shares.reduce((sum, each) => sum + each);
  return {
    grid: { nx: n, ny: n },
    region: { longitude: [0, 64], latitude: [10, 74] },
    layers: { thickness: shares.map((each) => (5500 * each) / total), surfaceGravity: 9.8 },
    water: { thermalExpansion: 0.1 / 1035, halineContraction: 0.76 / 1035 },
    friction: { viscosity: 2.5e5 },
    wind: { stressX: wave(0, stress, 2), density: 1035 },
    restoring: { temperature: wave(15, 12.5, 1), salinity: wave(35, 1, 1) },
  };
}
