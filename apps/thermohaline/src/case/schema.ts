import { fieldKey, quantity, section } from "@rossby/io";
import { namedKey, optional } from "@rossby/io/internal";
import { runKeys, steadyKeys } from "@rossby/runner";
import {
  float64Key,
  globeKey,
  gridKeys,
  regionKeys,
  stressKeys,
  timeKey,
} from "@rossby/runner/internal";
import * as z from "zod";
import { CONVECTION_SCHEMES } from "../operators/vertical-mixing.ts";

const length = quantity("m", "positive");
const diffusivity = quantity("m2 s-1", "nonNegative");
const share = quantity("1", "nonNegative");

const layersKey = section({
  thickness: optional(z.array(length).min(1), "Of each layer."),
  count: optional(
    z.int().min(1).max(1000),
    "In place of that, so many equal layers down to `geometry.depth`.",
  ),
  surfaceGravity: optional(
    quantity("m s-2", "positive"),
    "Gravity at a free surface. It is also the g of the buoyancy, which is 9.8 under a lid.",
    "a rigid lid",
  ),
}).describe("The layers, from the top down.");

const waterKey = section({
  temperature: optional(quantity("1"), "T0, in °C. A run starts with it.", 15),
  salinity: optional(quantity("1"), "S0. A run starts with it.", 35),
  thermalExpansion: optional(quantity("K-1", "positive"), "α.", 1e-4),
  halineContraction: optional(share, "β.", 7.6e-4),
});

const restoringKey = section({
  temperature: optional(fieldKey("1"), "In °C.", "T0"),
  salinity: optional(fieldKey("1"), "In the units of S0.", "S0"),
  timescale: optional(quantity("s", "positive"), "Of both.", "30 days"),
});

const convectionKey = section({
  name: optional(
    z.enum(CONVECTION_SCHEMES),
    "Its form. Newton's method refuses `step`.",
    "`rational`",
  ),
  diffusivity: optional(diffusivity, "Kc.", "1, or 100 for `tanh`"),
  onset: optional(
    quantity("s-2", "positive"),
    "N0², over which it sets in.",
    "that of ρ_z = 1e-4 kg/m⁴, or 1.225e-6 for `tanh`",
  ),
});

const energyKey = section({
  dissipation: fieldKey("W kg-1").describe(
    "e at the bottom. It falls linearly to 0 at the surface.",
  ),
  strength: optional(share, "A factor on it.", 1),
  onset: optional(
    quantity("s-2", "positive"),
    "Ne², below which it fades. Its effect depends strongly on this.",
    1.225e-6,
  ),
});

const neutralKey = section({
  strength: optional(share, "η_M, up to 1.", 1),
  gentMcWilliams: optional(share, "η_G.", 0),
  maxSlope: optional(quantity("1", "positive"), "The slope at which both have faded.", 0.01),
  taper: optional(quantity("1", "positive"), "The last share of that over which they fade.", 1),
});

const mixingKey = section({
  lateral: optional(diffusivity, "K_H.", 1000),
  vertical: optional(diffusivity, "K0, the least K_V.", 1e-4),
  convection: optional(
    namedKey(convectionKey),
    "What K_V gains where the water is unstable.",
    "`rational`",
  ),
  energy: optional(energyKey, "What K_V gains from the dissipation e where it is stable."),
  neutral: optional(neutralKey, "Mixing along neutral surfaces, and stirring by eddies."),
});

export const thermohalineSchema = section({
  model: z
    .literal("thermohaline")
    .describe("A hydrostatic ocean with heat and salt, in a sector of the sphere."),
  ...runKeys,
  ...steadyKeys,
  precision: float64Key,
  grid: section({ nx: gridKeys.nx, ny: gridKeys.ny }).describe(
    "The cells: at least 3 each way. Formulas know `lon` and `lat`, and `x/lx` and `y/ly` run from 0 to 1.",
  ),
  geometry: section({
    region: section(regionKeys).describe("The sector. It has no land."),
    depth: optional(
      length,
      "Of the flat floor. The layers are scaled to it.",
      "the sum of `layers.thickness`",
    ),
  }).describe("The walls and the floor."),
  layers: layersKey,
  planet: globeKey,
  water: optional(waterKey, "The buoyancy g (α (T − T0) − β (S − S0))."),
  friction: section({
    viscosity: quantity("m2 s-1", "positive").describe("A_H."),
    verticalViscosity: optional(diffusivity, "A_V.", 1e-3),
  }).describe("The viscosities. The walls have no slip, and the floor no stress."),
  wind: optional(
    section(stressKeys),
    "A steady wind. A file's records are averaged over a year, unless `record` picks one.",
  ),
  restoring: optional(
    restoringKey,
    "The steady values to which the top layer is restored.",
    "the density is uniform",
  ),
  forcing: section({
    scale: quantity("1")
      .default(1)
      .describe("A factor on the wind, and on the restored values' departures from T0 and S0."),
  })
    .prefault({})
    .describe("Wind and restoring together."),
  mixing: optional(mixingKey, "Of heat and salt."),
  time: timeKey({
    acceleration: optional(
      quantity("1", "positive"),
      "The flow advances by each step over this (Bryan 1984). Equilibria stay, and fast motions slow down.",
      1,
    ),
  }),
});

export type ThermohalineCase = z.output<typeof thermohalineSchema>;
