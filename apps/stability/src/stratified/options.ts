import {
  type FieldInput,
  type GridSize,
  InputError,
  type Precision,
  requireKnownOptions,
} from "@rossby/core";
import type { Stepper } from "@rossby/integrators";
import type { DealiasingOptions, RandomFlowOptions } from "@rossby/spectral";
import type { ColumnOptions, VerticalScheme } from "@rossby/vertical";

/** The vertical scheme of the stratified box, and its dealiasing. */
export interface StratifiedScheme extends DealiasingOptions {
  /** Default: `galerkin`, the only one that can have PV inside. `exact` needs a uniform N². */
  name?: VerticalScheme["name"] | "exact";
  /** Default: 16, or 128 for finite differences. */
  size?: number | undefined;
}

/** The parts add up. */
export interface StratifiedStart {
  /** On the lids [m/s²]. */
  topBuoyancy?: FieldInput | undefined;
  bottomBuoyancy?: FieldInput | undefined;
  /** The PV anomaly inside [1/s], as a field for each z [m]. */
  q?: ((z: number) => FieldInput) | undefined;
  /** A random flow on each lid, with no PV inside. */
  noise?: Omit<RandomFlowOptions, "grid"> | undefined;
  /** The box's fastest-growing wave, with this largest speed [m/s]. */
  mode?: { speed: number } | undefined;
}

/** The options of `stratifiedModel`, in SI units. */
export interface StratifiedOptions extends Omit<ColumnOptions, "scheme"> {
  /** The box, which is doubly periodic. */
  grid: GridSize;
  scheme?: StratifiedScheme | undefined;
  /** Whether there is PV between the lids. Default: true with Galerkin's scheme. */
  interior?: boolean | undefined;
  /** Default: rest. */
  initial?: StratifiedStart | undefined;
  /** The heights z [m] at which ψ and q are shown. Default: five, evenly from the top to the bottom. */
  heights?: readonly number[] | undefined;
  /** Default: `rk4`. */
  stepper?: Stepper | undefined;
  /** The largest (|u|/dx + |v|/dy) dt of an adaptive step. Default: as large as is stable. */
  cfl?: number | undefined;
  precision?: Precision | undefined;
  /** Default: as many as the machine has and the grid can use. It never changes a result. */
  threads?: number | undefined;
  /** What the user should know about how the inputs were prepared. */
  notices?: readonly string[] | undefined;
}

const OPTIONS = [
  "grid",
  "planet",
  "column",
  "friction",
  "wavenumbers",
  "scheme",
  "interior",
  "initial",
  "heights",
  "stepper",
  "cfl",
  "precision",
  "threads",
  "notices",
] as const;

export function checkOptions(options: StratifiedOptions): void {
  requireKnownOptions(options, OPTIONS);
  for (const name of ["grid", "planet", "column"] as const)
    if (!options[name]) throw new InputError("is missing.", { key: [name] });
  const { grid, scheme = {}, initial = {}, heights = [], column, stepper, friction } = options;
  if (typeof scheme !== "object")
    throw new InputError("must be { name, size }.", { key: ["scheme"] });
  requireKnownOptions(scheme, ["name", "size", "dealias", "strength", "cutoff"], ["scheme"]);
  requireKnownOptions(
    initial,
    ["topBuoyancy", "bottomBuoyancy", "q", "noise", "mode"],
    ["initial"],
  );
  if ((grid.periodic ?? "xy") !== "xy")
    throw new InputError("must be xy in this model.", { key: ["grid", "periodic"] });
  if (stepper?.lagsFriction && friction?.ekmanDepth)
    throw new InputError(
      `cannot be ${stepper.name} with an Ekman layer, under which it is unstable.`,
      { key: ["time", "stepper"] },
    );
  for (const [n, z] of heights.entries()) {
    if (!(z >= 0 && z <= column.height))
      throw new InputError(`must be from 0 to the column's height, ${column.height} m.`, {
        key: ["output", "heights", n],
      });
  }
}
