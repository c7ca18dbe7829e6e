import type { FieldInput, GridSize, Planet, Precision, Region, Walls } from "@rossby/core";
import type { InitialState } from "@rossby/layered";
import type { ATMOSPHERE, COUPLING, Numbers, OCEAN, RADIATION } from "./parameters.ts";

/** At least two layers, counted away from the sea's surface. */
export interface FluidLayers {
  /** [m] */
  thickness: readonly number[];
  /** g′ at each interface [m/s²]. */
  reducedGravity: readonly number[];
  /** Potential temperatures [K]. */
  temperature: readonly number[];
}

/** A rectangle in a fluid's own coordinates [m]. */
export interface Box {
  x: readonly [number, number];
  y: readonly [number, number];
}

/** The state from which a fluid starts. */
export interface FluidStart {
  /** For each layer [m²/s]. */
  psi?: readonly FieldInput[] | undefined;
  /** Of the mixed layer [K]. */
  temperature?: FieldInput | undefined;
  /** A random flow that is added to the rest. */
  noise?: InitialState["noise"];
}

/** What both fluids take. */
export interface FluidOptions {
  /** The elevation of the floor or the ground [m]. Default: flat. */
  bottom?: FieldInput | undefined;
  /** Each gets a diagnostic: the mean temperature of the mixed layer in it. */
  boxes?: Readonly<Record<string, Box>> | undefined;
}

/** The ocean: a basin or a channel of layers, under its mixed layer. */
export interface SeaOptions extends FluidOptions, Numbers<keyof typeof OCEAN.numbers> {
  /** With `periodic: "x"` it is a channel, as long as the atmosphere's. */
  grid?: GridSize | undefined;
  /** Its south-west corner in the atmosphere's coordinates [m]. Default: it lies in the middle. */
  origin?: readonly [number, number] | undefined;
  /** Positive or true on land. */
  land?: FieldInput | undefined;
  /** Where on Earth the box lies, for the coordinates of output and maps. */
  region?: Region | undefined;
  layers?: FluidLayers | undefined;
  friction?: (Numbers<keyof typeof OCEAN.friction> & { walls?: Walls | undefined }) | undefined;
  mixedLayer?:
    | (Numbers<keyof typeof OCEAN.mixedLayer> & {
        /** The temperature of the water beyond it [K], or `open` (the default) for that of radiative equilibrium. */
        equatorwardWall?: "open" | "closed" | number | undefined;
      })
    | undefined;
  initial?: FluidStart | undefined;
}

/** The atmosphere: a channel of layers, counted upward, over its mixed layer. */
export interface AirOptions extends FluidOptions, Numbers<keyof typeof ATMOSPHERE.numbers> {
  grid?: Omit<GridSize, "periodic"> | undefined;
  /** With the distance [m] over which each absorbs longwave radiation. */
  layers?: (FluidLayers & { opticalDepth: readonly number[] }) | undefined;
  friction?:
    | (Numbers<keyof typeof ATMOSPHERE.friction> & { walls?: Walls | undefined })
    | undefined;
  mixedLayer?: Numbers<keyof typeof ATMOSPHERE.mixedLayer> | undefined;
  /** With the thickness of the mixed layer [m]. */
  initial?: (FluidStart & { thickness?: FieldInput | undefined }) | undefined;
}

/** The stress on an ocean that runs alone [N/m²]. It may vary in time. Default: 0. */
export interface Wind {
  stressX?: FieldInput | undefined;
  stressY?: FieldInput | undefined;
}

/** What stands in for a fluid that does not run. Each lies on the ocean's box, and may vary in time. */
export interface Forcing {
  /** For the ocean alone: all the heat that it loses, less sunlight [W/m²]. Default: 0. */
  heatFlux?: FieldInput | undefined;
  /** For the atmosphere alone [K]. Default: the ocean's initial temperature. */
  sst?: FieldInput | undefined;
}

/** The field whose covariances and EOFs are gathered, and its blocks. */
export interface CovarianceOptions {
  field: string;
  /** Counted from 1. Default: 1. */
  layer?: number | undefined;
  /** The field is averaged over this many blocks in x and in y. Default: about 300 in all. */
  blocks?: readonly [number, number] | undefined;
}

/** The fields whose statistics are gathered, and when they are sampled. */
export interface StatisticsOptions {
  /** [s]. Default: 0. */
  start?: number | undefined;
  /** The time between samples [s]. Default: a day. */
  every?: number | undefined;
  /** Those that get a mean and a variance. Default: the main ones. */
  fields?: readonly string[] | undefined;
  covariances?: readonly CovarianceOptions[] | undefined;
  /** How many empirical orthogonal functions each covariance gives. Default: 3. */
  eofs?: number | undefined;
}

/** What is left out is as in the default case of Hogg et al. (2004). */
export interface CoupledOptions {
  /** Those that are stepped. Default: `both`. */
  fluids?: "both" | "ocean" | "atmosphere" | undefined;
  /** Both fluids have this f0, which must not be zero, and this β. */
  planet?: Planet | undefined;
  ocean?: SeaOptions | undefined;
  atmosphere?: AirOptions | undefined;
  radiation?: Numbers<keyof typeof RADIATION> | undefined;
  /** With `current`, the stress depends on the wind relative to the ocean's top layer. */
  coupling?: (Numbers<keyof typeof COUPLING> & { current?: boolean | undefined }) | undefined;
  wind?: Wind | undefined;
  forcing?: Forcing | undefined;
  /** What a fluid's own `initial` leaves open: radiative `equilibrium` (the default), or rest at the `mean` temperatures. */
  start?: "equilibrium" | "mean" | undefined;
  statistics?: StatisticsOptions | undefined;
  /** Default: `float64`. */
  precision?: Precision | undefined;
  /** Default: as many as the machine has and the grids can use. It never changes a result. */
  threads?: number | undefined;
  /** What the user should know about how the inputs were prepared. */
  notices?: readonly string[] | undefined;
}
