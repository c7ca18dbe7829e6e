import { seededRandom } from "@rossby/core";

/** A small, awkward ocean: nx ≠ ny, unequal layers, and a lopsided forcing. `side` −1 mirrors it into the south. */
export const basin = ({ surface = "rigid-lid", ...changes } = {}, side = 1) => ({
  grid: { nx: 7, ny: 6 },
  region: { longitude: [-20, 22], latitude: side > 0 ? [12, 62] : [-62, -12] },
  layers: {
    thickness: [120, 330, 900, 1700],
    surfaceGravity: surface === "free" ? 9.8 : undefined,
  },
  friction: { viscosity: 1e6 },
  wind: {
    stressX: (lon, lat) => -0.1 * Math.cos((side * lat - 12) / 8) + lon * 1e-3,
    stressY: (lon) => side * 0.02 * Math.sin(lon / 9),
  },
  restoring: {
    temperature: (lon, lat) => 15 + 10 * Math.cos((side * lat - 12) / 16) + lon / 30,
    salinity: (_, lat) => 35 + 0.3 * Math.cos((side * lat) / 9),
  },
  mixing: { lateral: 5000, vertical: 2e-4 },
  ...changes,
});

export const ALL_MIXING = {
  lateral: 5000,
  vertical: 1e-4,
  convection: { name: "tanh", diffusivity: 10 },
  energy: { dissipation: (_, lat) => 1e-9 * Math.cos(lat / 60) },
  neutral: { gentMcWilliams: 0.5, maxSlope: 0.004 },
};

export function noise(length, seed) {
  const random = seededRandom(seed);
  return Float64Array.from({ length }, () => 2 * random() - 1);
}
