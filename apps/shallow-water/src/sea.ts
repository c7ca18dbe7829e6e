// What stays the same through a run.
import { type WavePropagation, wavePropagation } from "@rossby/advection/internal";
import {
  blaming,
  createBasin,
  createGrid,
  FieldSpace,
  type Grid,
  InputError,
  type Planet,
  type Points,
  type Precision,
  pointsOf,
  requireKnownOptions,
  requireNumber,
  threadsFor,
  Workspace,
} from "@rossby/core";
import { layerBytes, requireMemory } from "@rossby/core/internal";
import type { ShallowWaterOptions } from "./options.ts";

export interface Sea {
  space: FieldSpace;
  centres: Points;
  planet: Planet;
  /** H [m] */
  thickness: number;
  /** [m/s²] */
  gravity: number;
  waves: WavePropagation;
}

/** Two states with their velocities, a stage, the force and the damping, and the mask. */
const KERNEL_FIELDS = 17;
/** The 64-bit copies that a checkpoint and the output hold at one time. */
export const COPIED_FIELDS = 10;
/** A cell of water costs about as much as this many points of a layered ocean. */
const COST = 3;

/** Refuses a grid that cannot fit. */
export const requireRoom = (grid: Grid, precision: Precision = "float64"): void =>
  requireMemory(
    KERNEL_FIELDS * layerBytes(grid, precision === "float64" ? 8 : 4),
    COPIED_FIELDS * layerBytes(grid, 8),
  );

function layerOf({ layers }: ShallowWaterOptions) {
  requireKnownOptions(layers, ["thickness", "surfaceGravity"], ["layers"]);
  if (layers.thickness?.length !== 1)
    throw new InputError("must be a list of one thickness: shallow water has one layer.", {
      key: ["layers", "thickness"],
    });
  return {
    thickness: requireNumber(layers.thickness[0], "positive", ["layers", "thickness", 0]),
    gravity: requireNumber(layers.surfaceGravity, "positive", ["layers", "surfaceGravity"]),
  };
}

export function seaOf(options: ShallowWaterOptions): Sea {
  const { planet = { f0: 0, beta: 0 }, precision } = options;
  const { splitting: _, ...scheme } = options.scheme ?? {};
  for (const name of ["f0", "beta"] as const)
    requireNumber(planet[name], "finite", ["planet", name]);
  const grid = createGrid(options.grid);
  if (grid.periodic === "xy" && planet.beta !== 0)
    throw new InputError("would make f jump at the edge of a doubly periodic box.", {
      key: ["planet", "beta"],
      hint: "Set it to 0, or use a channel: grid.periodic: x.",
    });
  requireRoom(grid, precision);
  const layer = layerOf(options);
  const basin = blaming(["geometry", "land"], () => createBasin(grid, options.land));
  const threads = options.threads ?? threadsFor(COST * grid.nx * grid.ny);
  const space = new FieldSpace(new Workspace({ precision, threads }), basin, 1);
  const waves = wavePropagation(space, layer.gravity, scheme);
  return { space, centres: pointsOf(grid, "cell"), planet, ...layer, waves };
}
