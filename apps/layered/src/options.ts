import type { AdvectionScheme, CabaretScheme } from "@rossby/advection";
import {
  type FieldInput,
  type GridSize,
  InputError,
  type KeyPath,
  type Layers,
  type Planet,
  type Precision,
  type Region,
  requireKnownOptions,
  type Walls,
  type Workspace,
} from "@rossby/core";
import type { Stepper } from "@rossby/integrators";
import type { RandomFlowOptions } from "@rossby/spectral";
import type { BackgroundOptions } from "./background.ts";
import type { Companion } from "./companion.ts";
import type { OwnScheme } from "./dynamics/dynamics.ts";
import type { LeapfrogScheme } from "./dynamics/leapfrog.ts";
import type { SurfaceOptions } from "./surface.ts";
import type { Term } from "./terms/term.ts";
import type { WaterOptions } from "./water.ts";

/**
 * One field for each layer, as q [1/s] or as ψ [m²/s]. With both, ψ gives only its values on the
 * shores and the volumes of the layers, which q leaves open.
 */
export interface InitialState {
  q?: readonly FieldInput[] | undefined;
  psi?: readonly FieldInput[] | undefined;
  /** In surface quasi-geostrophy, instead of those [m/s²]. */
  buoyancy?: FieldInput | undefined;
  /** A random flow that is added to the rest. Each layer has its own. */
  noise?: Omit<RandomFlowOptions, "grid"> | undefined;
}

/** The options of `layeredModel`, in SI units. Layers count from the top. */
export interface LayeredOptions {
  grid: GridSize;
  planet: Planet;
  layers: Layers;
  /** Positive or true on land. Default: the whole box is sea. */
  land?: FieldInput | undefined;
  /** The floor's elevation about its mean level [m]. Default: flat. */
  bottom?: FieldInput | undefined;
  /** A flow and a slope that are held as they are, in a periodic box or a channel. Default: none. */
  background?: BackgroundOptions | undefined;
  /** Makes it surface quasi-geostrophy. */
  surface?: SurfaceOptions | undefined;
  /** Where on Earth the box lies, for the coordinates of output and maps. */
  region?: Region | undefined;
  /** Wind, friction and any others. Default: none. */
  terms?: readonly Term[] | undefined;
  /** The condition that viscosity meets at the walls. Default: `free-slip`. */
  walls?: Walls | undefined;
  /** For heating and temperatures. Default: sea water. */
  water?: WaterOptions | undefined;
  /** Tracers, floats and statistics. Default: none. */
  companions?: readonly Companion[] | undefined;
  /** Default: rest. */
  initial?: InitialState | undefined;
  /** Default: `upwind5()`. */
  scheme?: AdvectionScheme | LeapfrogScheme | CabaretScheme | OwnScheme | undefined;
  /** Default: `sspRk3`. CABARET and `arakawaLeapfrog` are their own steppers. */
  stepper?: Stepper | undefined;
  /** The largest (|u|/dx + |v|/dy) dt of an adaptive step. Default: the scheme's, or as large as is stable. */
  cfl?: number | undefined;
  /** Default: `float64`. */
  precision?: Precision | undefined;
  /** Default: as many as the machine has and the grid can use. It never changes a result. */
  threads?: number | undefined;
  /** The memory and the threads of another model, to share with it. They replace those two options. @internal */
  workspace?: Workspace | undefined;
  /** What the user should know about how the inputs were prepared. It joins the model's notices. @internal */
  notices?: readonly string[] | undefined;
}

const OPTIONS = [
  "grid",
  "planet",
  "layers",
  "land",
  "bottom",
  "background",
  "surface",
  "region",
  "companions",
  "terms",
  "walls",
  "water",
  "initial",
  "scheme",
  "stepper",
  "cfl",
  "precision",
  "threads",
  "workspace",
  "notices",
] as const;

function requireBindable(value: object | undefined, key: KeyPath, example: string): void {
  if (
    value === undefined ||
    (typeof value === "object" &&
      value !== null &&
      ["bind", "transport", "dynamics"].some((name) => name in value))
  )
    return;
  throw new InputError(`must be a value like ${example}, not a ${typeof value}.`, { key });
}

/** Catches in plain JavaScript what the types catch in TypeScript. */
export function checkOptions(options: LayeredOptions): void {
  if ("wind" in options || "friction" in options) {
    throw new InputError("Wind and friction are terms in a script.", {
      hint: "Give terms: [wind({ … }), bottomDrag(…), viscosity(…)].",
    });
  }
  requireKnownOptions(options, OPTIONS);
  for (const name of ["grid", "planet", "layers"] as const) {
    if (!options[name]) throw new InputError("is missing.", { key: [name] });
  }
  requireKnownOptions(
    options.layers,
    ["thickness", "reducedGravity", "surfaceGravity"],
    ["layers"],
  );
  requireKnownOptions(options.initial ?? {}, ["q", "psi", "buoyancy", "noise"], ["initial"]);
  requireKnownOptions<Partial<RandomFlowOptions>>(
    options.initial?.noise ?? {},
    ["speed", "wavelength", "seed"],
    ["initial", "noise"],
  );
  requireBindable(options.scheme, ["scheme"], "weno5()");
  requireBindable(options.stepper, ["stepper"], "sspRk3");
  for (const [n, term] of (options.terms ?? []).entries())
    requireBindable(term, ["terms", n], "bottomDrag(1e-7)");
  for (const [n, companion] of (options.companions ?? []).entries())
    requireBindable(companion, ["companions", n], "statistics()");
}
