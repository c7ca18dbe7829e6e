import type { WaveOptions } from "@rossby/advection";
import type { FieldInput, GridSize, Planet, Precision, Region, Walls } from "@rossby/core";

/** A stress, its curl, or the Ekman pumping that it drives. Each may vary in time. */
export interface Wind {
  /** [N/m²] */
  stressX?: FieldInput | undefined;
  stressY?: FieldInput | undefined;
  /** [N/m³] */
  curl?: FieldInput | undefined;
  /** curl τ / (ρ f0) [m/s] */
  ekmanPumping?: FieldInput | undefined;
  /** Of the water [kg/m³]. Default: 1025. */
  density?: number | undefined;
  /** A factor on the whole wind. Default: 1. */
  scale?: number | undefined;
}

/** The friction within the water, on its floor and on its walls. */
export interface Friction {
  /** [m²/s] */
  viscosity?: number | undefined;
  /** [1/s] */
  bottomDrag?: number | undefined;
  /** C in −C |u| u / h. */
  quadraticDrag?: number | undefined;
  /** They act through the viscosity. Default: `free-slip`. */
  walls?: Walls | undefined;
}

/** A tracer in the water: its start, its source, and how it mixes and decays. */
export interface Pollutant {
  /** Default: 0. */
  initial?: FieldInput | undefined;
  /** Multiplies each cell's initial value by a random number in (0, 1]. */
  random?: { seed: number } | undefined;
  /** When it is released [s]. It is zero until then. Default: 0. */
  time?: number | undefined;
  /** In `units` per second. It may vary in time. */
  source?: FieldInput | undefined;
  /** [m²/s] */
  diffusivity?: number | undefined;
  /** [1/s] */
  decay?: number | undefined;
  /** In UDUNITS form. Default: `1`. */
  units?: string | undefined;
}

export const SPLITTINGS = ["strang", "godunov"] as const;

/** How the waves are propagated, and how the forces are split from them. */
export interface WaterScheme extends WaveOptions {
  /** How the waves and the forces take turns. Default: `strang`. */
  splitting?: (typeof SPLITTINGS)[number] | undefined;
}

/** The options of `shallowWaterModel`, in SI units. */
export interface ShallowWaterOptions {
  grid: GridSize;
  /** Positive or true at the centres of dry cells. */
  land?: FieldInput | undefined;
  region?: Region | undefined;
  /** Default: no rotation. */
  planet?: Planet | undefined;
  /** The one layer's thickness H at rest [m], and the gravity at its free surface [m/s²], which may be a reduced one. */
  layers: { thickness: readonly number[]; surfaceGravity: number };
  /** The whole thickness [m] and the velocity [m/s]. Default: H, at rest. */
  initial?: Partial<Record<"h" | "u" | "v", FieldInput | undefined>> | undefined;
  wind?: Wind | undefined;
  /** Any other force on a unit of mass [m/s²]. It may vary in time. */
  forcing?: Partial<Record<"u" | "v", FieldInput | undefined>> | undefined;
  friction?: Friction | undefined;
  /** By their names in the output. */
  tracers?: Readonly<Record<string, Pollutant>> | undefined;
  scheme?: WaterScheme | undefined;
  /** The Courant number of an adaptive step. Default: 0.9. */
  cfl?: number | undefined;
  precision?: Precision | undefined;
  /** Default: as many as the grid can use. */
  threads?: number | undefined;
  /** What the user should know already. */
  notices?: readonly string[] | undefined;
}
