import type { Conic } from "./conic.ts";

import type { Mesh } from "./mesh.ts";

import type { Region } from "./planet.ts";

/** Something with a name and units, as it appears in output files. */
export interface Quantity {
  name: string;
  description: string;
  /** In UDUNITS form, such as `m2 s-1`. */
  units: string;
}

/** A coordinate. Its name is also the name of its dimension. */
export interface Axis extends Quantity {
  direction: "x" | "y" | "depth" | "pressure" | "layer" | "wavenumber" | "frequency";
  values: Float64Array;
  /** If a model has a second box, its name. The `mask` and the `region` belong to the first. */
  box?: string | undefined;
}

/** A quantity on a grid. `dims` names its axes, the fastest-varying last. */
export interface Variable extends Quantity {
  dims: readonly string[];
}

/** Points that move. `read` gives each quantity with one value for each point. */
export interface Tracks {
  count: number;
  /** What changes along a track. The first two are x and y [m]. */
  quantities: readonly Quantity[];
  /** What does not, such as the layer. */
  constants: readonly (Quantity & { values: ArrayLike<number> })[];
}

/** Cells of second order. A variable on the dimension `node` has a value at each point, and then at the middle of each edge. */
export interface MeshLayout {
  cells: Mesh;
  /** Where on Earth they lie, if anywhere. */
  region?: Region | undefined;
  /** The part that maps show [m]. Default: all. */
  window?: Record<"x" | "y", readonly [number, number]> | undefined;
  /** Whether every record gets a VTU file. Default: only the last. */
  series?: boolean | undefined;
}

/** What a model has to show. */
export interface Catalogue {
  axes: readonly Axis[];
  mesh?: MeshLayout | undefined;
  /** Fields that never change. One named `mask`, 1 at sea and 0 on land, gives maps their coast. */
  constants: readonly (Variable & { values: ArrayLike<number> })[];
  fields: readonly Variable[];
  /** The fields that a run writes unless it is told otherwise. */
  defaultFields: readonly string[];
  diagnostics: readonly Quantity[];
  /** What it has gathered over time, such as means. `read` gives them, and they have their own file. */
  statistics?: readonly Variable[] | undefined;
  /** The points that it follows. They have their own file. */
  tracks?: Tracks | undefined;
  /** Where on Earth the box lies, if anywhere. */
  region?: Region | undefined;
  /** The map on which the axes x and y lie, or `globe` for the axes lon and lat. */
  projection?: Conic | "globe" | undefined;
  /** The date of time 0, such as `2017-01-01 12:00`, and its CF calendar. */
  start?: { date: string; calendar: string } | undefined;
}

/** The numbers in which a model keeps its fields. */
export type Precision = "float64" | "float32";
/** An array in either precision. */
export type RealArray = Float64Array | Float32Array;

/** Everything that a model needs in order to go on exactly as it would have. */
export type ModelState = Record<string, Float64Array>;

/** A model that steps in time. The runner adds schedules, output, restart and figures. */
export interface TimeModel {
  readonly name: string;
  readonly precision: Precision;
  readonly catalogue: Catalogue;
  /** What the user should know about the set-up, in sentences. */
  readonly notices: readonly string[];
  /** [s] */
  readonly time: number;
  readonly steps: number;
  /** The longest step [s] that is stable and accurate now. It depends on the state alone. */
  stableStep(): number;
  /** Whether a step may come out shorter than asked, or up to twice as long. Default: false. */
  readonly elastic?: boolean;
  /**
   * Advances by `step` seconds: `exactly` so, if that is set, even in an elastic model. Throws a
   * `BlowUpError` if the solution leaves all bounds.
   */
  step(step: number, exactly?: boolean): void;
  /** A copy of a field of the catalogue, with NaN where it has no value. */
  read(field: string): Float64Array;
  /** The present value of each diagnostic of the catalogue. */
  diagnose(): Record<string, number>;
  /** What it has found so far, for the summary's `results`, and the main findings as people read them. */
  conclude?(): {
    results: Record<string, unknown>;
    findings: { name: string; label: string; value: number | readonly number[]; text: string }[];
  };
  /** The fields interpolated to a point [m], or to a longitude and a latitude if there is a projection. */
  probe(x: number, y: number): Record<string, number | number[]>;
  save(): ModelState;
  restore(state: ModelState): void;
  /** Stops the model's threads. */
  dispose(): void;
}
