// The model's numbers, with the defaults of Tables 1 and 2 of Hogg et al. (2004). Scripts and case
// files both take them from here.
import { type KeyPath, type NumberKind, requireKnownOptions, requireNumber } from "@rossby/core";

export interface Parameter {
  value: number;
  units: string;
  kind: NumberKind;
}

export type Table = Record<string, Parameter>;
export type Values<Of> = { [Name in keyof Of]: number };
export type Given<Of> = { [Name in keyof Of]?: number | undefined };

const positive = (value: number, units: string): Parameter => ({ value, units, kind: "positive" });
const orZero = (value: number, units: string): Parameter => ({ value, units, kind: "nonNegative" });
const count = (value: number): Parameter => ({ value, units: "1", kind: "count" });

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
    density: positive(1000, "kg m-3"),
    heatCapacity: positive(4000, "J kg-1 K-1"),
    /** The steps between two averagings of the time levels. */
    averageEvery: count(25),
  },
  friction: {
    /** Of the Ekman layer on the floor. */
    ekmanThickness: orZero(1, "m"),
    viscosity: orZero(0, "m2 s-1"),
    biharmonic: orZero(2e10, "m4 s-1"),
  },
  mixedLayer: {
    thickness: positive(100, "m"),
    diffusivity: orZero(380, "m2 s-1"),
    biharmonic: orZero(4e10, "m4 s-1"),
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
    density: positive(1, "kg m-3"),
    heatCapacity: positive(1000, "J kg-1 K-1"),
    averageEvery: count(100),
  },
  friction: {
    viscosity: orZero(0, "m2 s-1"),
    biharmonic: orZero(2e14, "m4 s-1"),
  },
  mixedLayer: {
    thickness: positive(1000, "m"),
    minThickness: positive(100, "m"),
    diffusivity: orZero(2.7e4, "m2 s-1"),
    biharmonic: orZero(3e14, "m4 s-1"),
    thicknessDiffusivity: orZero(2e5, "m2 s-1"),
    /** φ, which draws the thickness back to its mean. */
    relaxation: orZero(0.15, "W m-3"),
    opticalDepth: positive(200, "m"),
  },
};

export const RADIATION = {
  /** What the surface absorbs on average. */
  sunlight: positive(210, "W m-2"),
  /** How much more it absorbs at the channel's equatorward wall, and less at the other. */
  contrast: orZero(90, "W m-2"),
  lapseRate: orZero(0.01, "K m-1"),
};

export const COUPLING = {
  drag: orZero(1.3e-3, "1"),
  /** λ, for sensible and latent heat. */
  heatTransfer: orZero(35, "W m-2 K-1"),
  /** ξ, a factor on the stress that the ocean feels. */
  stressFactor: orZero(1, "1"),
  /** The steps of the atmosphere in one of the model. */
  substeps: count(6),
};

/** The given numbers, checked, and the defaults of the rest. `others` names the options that are not numbers. */
export function valuesOf<Of extends Table>(
  table: Of,
  given: Given<Of> = {},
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
