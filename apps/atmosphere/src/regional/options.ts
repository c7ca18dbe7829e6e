import { InputError, requireKnownOptions, requireNumber } from "@rossby/core";
import { STANDARD_GRAVITY } from "@rossby/core/internal";
import type { LevelSolverOptions } from "@rossby/spectral";
import { choose } from "../choose.ts";
import { evenLevels, type Heights, heightReader } from "../heights.ts";
import { type LambertOptions, lambertGrid, type MapGrid } from "../map/grid.ts";
import { type Profile, valuesOf } from "../vertical.ts";
import { linearEquations, twoLevelEquations } from "./equations.ts";
import { frameOf } from "./frame.ts";

/** The first of each is the default. */
export const CHOICES = {
  equations: ["barotropic", "two-level", "multilevel"],
  procedure: ["B", "A"],
  inversion: ["modal", "coupled"],
  between: ["extrapolated", "frozen"],
  negativeVorticity: ["keep", "zero"],
} as const;

/** The options of `regionalModel`. */
export interface RegionalOptions {
  grid: LambertOptions | MapGrid;
  heights: Heights;
  /** `two-level` is nonlinear, and `multilevel` linearised. Default: `barotropic`. */
  equations?: (typeof CHOICES.equations)[number] | undefined;
  /** [Pa], evenly spaced. Default: 500 hPa if barotropic, and else 300 and 700 hPa. */
  levels?: readonly number[] | undefined;
  /** κ = −1 / (δp ∂lnθ/∂p) between the levels. Default: 8 × 400 hPa / δp. */
  kappa?: Profile | undefined;
  /** `A` steps φ, and `B` the vorticity. Default: `B`. */
  procedure?: (typeof CHOICES.procedure)[number] | undefined;
  /** How several linearised levels are inverted. Default: `modal`. */
  inversion?: (typeof CHOICES.inversion)[number] | undefined;
  solver?: LevelSolverOptions | undefined;
  /** Inverts once in `steps` steps, with φ `extrapolated` (the default) or `frozen` in between. Default: at every step. */
  subcycle?: { steps: number; between?: (typeof CHOICES.between)[number] | undefined } | undefined;
  /** The rate λ at which the grid turns eastward [rad/s]. Default: 0. */
  frameRate?: number | undefined;
  /** Whether a two-level q of the wrong sign is raised to `zero`. Default: `keep`. */
  negativeVorticity?: (typeof CHOICES.negativeVorticity)[number] | undefined;
}

/** κ δp [Pa], from Charney and Phillips's κ = 8 between 300 and 700 hPa. */
const STABILITY = 8 * 40_000;

function refuseUnless(allowed: boolean, key: string, problem: string): void {
  if (!allowed) throw new InputError(problem, { key: [key] });
}

function methodOf(options: RegionalOptions) {
  const method = {
    kind: choose(options.equations, CHOICES.equations, ["equations"]),
    procedure: choose(options.procedure, CHOICES.procedure, ["procedure"]),
    modal: choose(options.inversion, CHOICES.inversion, ["inversion"]) === "modal",
    cycle: requireNumber(options.subcycle?.steps ?? 1, "count", ["subcycle", "steps"]),
    frozen:
      choose(options.subcycle?.between, CHOICES.between, ["subcycle", "between"]) === "frozen",
    clipped:
      choose(options.negativeVorticity, CHOICES.negativeVorticity, ["negativeVorticity"]) ===
      "zero",
    solver: options.solver,
  };
  const { kind, procedure, cycle, clipped } = method;
  refuseUnless(
    procedure === "B" || kind !== "two-level",
    "procedure",
    "must be B for the nonlinear two-level equations.",
  );
  refuseUnless(procedure === "B" || cycle === 1, "subcycle", "needs procedure B.");
  refuseUnless(
    !clipped || kind === "two-level",
    "negativeVorticity",
    "applies to the two-level equations alone.",
  );
  refuseUnless(
    !options.inversion || kind === "multilevel",
    "inversion",
    "applies to the multilevel equations alone.",
  );
  refuseUnless(
    options.kappa === undefined || kind !== "barotropic",
    "kappa",
    "does not apply to the barotropic equations.",
  );
  return method;
}

/** The options checked, with their defaults, and the first φ = gz. */
export function setupOf(options: RegionalOptions) {
  // biome-ignore format: a list
  requireKnownOptions(options, [
    "grid", "heights", "equations", "levels", "kappa", "procedure", "inversion", "solver", "subcycle",
    "frameRate", "negativeVorticity",
  ]);
  const method = methodOf(options);
  const grid = "factor" in options.grid ? options.grid : lambertGrid(options.grid);
  const usual = method.kind === "barotropic" ? [50_000] : [30_000, 70_000];
  const { levels, thickness } = evenLevels(options.levels ?? usual);
  refuseUnless(
    method.kind === "multilevel" || levels.length === usual.length,
    "levels",
    `must have ${usual.length} for the ${method.kind} equations. The multilevel ones take any number.`,
  );
  const interfaces = levels.slice(1).map((level) => level - thickness / 2);
  const kappa = valuesOf(options.kappa ?? STABILITY / thickness, interfaces, "kappa");
  const frame = frameOf(grid, requireNumber(options.frameRate ?? 0, "finite", ["frameRate"]));
  const read = heightReader(options.heights, grid);
  const heights = read(levels);
  const start = heights.map((height) => STANDARD_GRAVITY * height);
  const equations =
    method.kind === "two-level"
      ? twoLevelEquations(grid, start, kappa[0])
      : linearEquations(grid, levels, kappa, method.modal);
  return { ...method, grid, levels, interfaces, frame, read, heights, start, equations };
}

export type RegionalSetup = ReturnType<typeof setupOf>;
