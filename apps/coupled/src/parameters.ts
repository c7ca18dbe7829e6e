// The model's numbers, with the defaults of Tables 1 and 2 of Hogg et al. (2004). Scripts and case
// files both take them from here.
import { type KeyPath, type NumberKind, requireKnownOptions, requireNumber } from "@rossby/core";

export interface Parameter {
  value: number;
  units: string;
  kind: NumberKind;
  /** For the case reference. */
  description: string;
}

export type Table = Record<string, Parameter>;
export type Values<Of> = { [Name in keyof Of]: number };
/** Numbers by name, each of which has a default. */
export type Numbers<Names extends PropertyKey> = { [Name in Names]?: number | undefined };

const parameter =
  (kind: NumberKind) =>
  (value: number, units: string, description: string): Parameter => ({
    value,
    units,
    kind,
    description,
  });
const [positive, orZero, count] = [
  parameter("positive"),
  parameter("nonNegative"),
  parameter("count"),
];

const AVERAGING = "The fluid's steps between two averagings of its time levels.";

/** A temperature below this [K] is taken to be in degrees Celsius, or a departure, by mistake. */
export const COLDEST = 100;

export const PLANET = { f0: 1e-4, beta: 2e-11 };

export const OCEAN = {
  grid: { nx: 384, ny: 480, lx: 3840e3, ly: 4800e3 },
  layers: {
    thickness: [300, 1100, 2600],
    reducedGravity: [0.05, 0.025],
    temperature: [278, 268, 258],
  },
  /** The slip length of the walls, in cells. */
  slip: 2,
  numbers: {
    density: positive(1000, "kg m-3", "ρ."),
    heatCapacity: positive(4000, "J kg-1 K-1", "Cp."),
    averageEvery: count(25, "1", AVERAGING),
  },
  friction: {
    ekmanDepth: orZero(1, "m", "δ, of the Ekman layer on the floor."),
    viscosity: orZero(0, "m2 s-1", "A₂, the Laplacian viscosity."),
    biharmonic: orZero(2e10, "m4 s-1", "A₄, the biharmonic viscosity."),
  },
  mixedLayer: {
    thickness: positive(100, "m", "H_m."),
    diffusivity: orZero(380, "m2 s-1", "K₂, the Laplacian diffusivity of heat."),
    biharmonic: orZero(4e10, "m4 s-1", "K₄, the biharmonic diffusivity of heat."),
  },
};

export const ATMOSPHERE = {
  grid: { nx: 128, ny: 64, lx: 15360e3, ly: 7680e3 },
  layers: {
    thickness: [2000, 3000, 4000],
    reducedGravity: [1.2, 0.4],
    temperature: [330, 340, 350],
    opticalDepth: [30e3, 30e3, 40e3],
  },
  slip: 1,
  numbers: {
    density: positive(1, "kg m-3", "ρ."),
    heatCapacity: positive(1000, "J kg-1 K-1", "Cp."),
    averageEvery: count(100, "1", AVERAGING),
  },
  friction: {
    viscosity: orZero(0, "m2 s-1", "A₂, the Laplacian viscosity."),
    biharmonic: orZero(2e14, "m4 s-1", "A₄, the biharmonic viscosity."),
  },
  mixedLayer: {
    thickness: positive(1000, "m", "H_m."),
    minThickness: positive(100, "m", "The least that its thickness h can be."),
    diffusivity: orZero(2.7e4, "m2 s-1", "K₂, the Laplacian diffusivity of heat."),
    biharmonic: orZero(3e14, "m4 s-1", "K₄, the biharmonic diffusivity of heat."),
    thicknessDiffusivity: orZero(2e5, "m2 s-1", "K_η, the diffusivity of h."),
    relaxation: orZero(0.15, "W m-3", "φ, which draws h back to H_m."),
    opticalDepth: positive(200, "m", "The distance in which it absorbs longwave radiation."),
  },
};

export const RADIATION = {
  sunlight: positive(210, "W m-2", "What the surface absorbs on average."),
  contrast: orZero(
    90,
    "W m-2",
    "How much more it absorbs at the channel's equatorward wall, and less at the other.",
  ),
  lapseRate: orZero(0.01, "K m-1", "The fall of temperature with height within a layer."),
};

export const COUPLING = {
  drag: orZero(1.3e-3, "1", "C_D."),
  heatTransfer: orZero(35, "W m-2 K-1", "λ, for sensible and latent heat."),
  stressFactor: orZero(1, "1", "ξ, a factor on the stress that the ocean feels."),
  substeps: count(6, "1", "The steps of the atmosphere in one of the model."),
};

/** The given numbers, checked, and the defaults of the rest. `others` names the options that are not numbers. */
export function valuesOf<Of extends Table>(
  table: Of,
  given: Numbers<keyof Of> = {},
  key: KeyPath,
  others: readonly string[] = [],
): Values<Of> {
  requireKnownOptions<Record<string, unknown>>(given, [...Object.keys(table), ...others], key);
  const entries = Object.entries(table).map(([name, { value, kind }]) => [
    name,
    requireNumber(given[name] ?? value, kind, [...key, name]),
  ]);
  return Object.fromEntries(entries);
}
