// The studio's own cases, which are small enough for a phone.
import type { Region } from "@rossby/core";
import type { GalleryCase } from "../protocol.ts";

export const OPENING: GalleryCase = {
  name: "two-gyres",
  model: "layered",
  title: "Two gyres and a jet",
  summary: "A double gyre that starts near its Sverdrup balance",
  text: `# Westerlies drive two gyres. They start near their Sverdrup balance.
model: layered
title: Two gyres and a jet
grid: { nx: 160, ny: 112, lx: 2400 km, ly: 1680 km }
planet: { f0: 1e-4, beta: 2e-11 }
layers:
  thickness: [600, 3400] # m, from the top
  reducedGravity: [0.025] # m/s2
wind:
  stressX: -0.08*cos(2*pi*y/ly) # N/m2
  scale: 1
friction:
  bottomDrag: 1e-7 # 1/s
initial:
  psi: # m2/s, in each layer
    - 6e4*(1 - x/lx)*tanh(x/(70 km))*sin(2*pi*y/ly)
    - 0
  noise: { speed: 0.06, wavelength: 300 km }
precision: float32
time: { end: 20 years }
output: { every: 8 days }
`,
};

const REGION_CELLS = 24_000;

/** A case for a part of the Earth. `aspect` is its width over its height. */
export function regionCase({ longitude, latitude }: Region, aspect: number): string {
  const cells = (share: number) =>
    16 * Math.max(Math.round(Math.sqrt(REGION_CELLS * share) / 16), 1);
  return `# Real coasts, under idealised trade winds and westerlies.
model: layered
title: An ocean from the world map
grid: { nx: ${cells(aspect)}, ny: ${cells(1 / aspect)} }
geometry:
  region: # it gives the box, f0 and beta
    longitude: [${longitude.join(", ")}]
    latitude: [${latitude.join(", ")}]
layers:
  thickness: [600, 3400] # m, from the top
  reducedGravity: [0.03] # m/s2
wind:
  stressX: -0.1*cos(pi*(abs(lat) - 15)/30) # N/m2
  scale: 1
friction:
  bottomDrag: 1e-7 # 1/s
  viscosity: 200 # m2/s
precision: float32
time: { end: 20 years }
output: { every: 20 days }
`;
}
