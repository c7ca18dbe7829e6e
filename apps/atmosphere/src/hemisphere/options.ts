import { InputError, requireKnownOptions, requireNumber } from "@rossby/core";
import { GAS_CONSTANT, STANDARD_GRAVITY, standardStability } from "@rossby/core/internal";
import type { LevelSolverOptions } from "@rossby/spectral";
import { choose } from "../choose.ts";
import { evenLevels, type Heights, heightReader, requirePressure } from "../heights.ts";
import { type MapGrid, type PolarOptions, polarGrid } from "../map/grid.ts";
import { type Profile, valuesOf } from "../vertical.ts";
import { METHODS, type Method } from "./methods.ts";

/** The options of `hemisphereModel`. */
export interface HemisphereOptions {
  /** Default: 44 × 44 points around the north pole, 381 km apart. */
  grid?: PolarOptions | MapGrid | undefined;
  heights: Heights;
  /** [Pa], evenly spaced. Default: 300, 500, 700 and 900 hPa. */
  levels?: readonly number[] | undefined;
  /** The pressure of the field that is held fixed below them [Pa]. Default: half a layer below the lowest. */
  ground?: number | undefined;
  /** σ = κT/p − dT/dp [K/Pa], half a layer below each level. Default: the standard atmosphere's. */
  stability?: Profile | undefined;
  /** Instead of that, α = 4d²a for each level, as Yee tabulates it. */
  alpha?: readonly number[] | undefined;
  /** The size of f0 in ψ = gz/f0 [1/s]. Default: 1.03e-4, or a β-plane's own. */
  planet?: { f0?: number | undefined } | undefined;
  /** `A` solves for ω first, `B` in vertical modes, and `C` for all levels at once. Default: `B`. */
  method?: Method | undefined;
  /** Default: `sor`. */
  solver?: LevelSolverOptions | undefined;
}

function columnOf({
  levels: given = [30_000, 50_000, 70_000, 90_000],
  ground: below,
}: HemisphereOptions) {
  const { levels, thickness: even } = evenLevels(given);
  const lowest = levels[levels.length - 1];
  const ground = requirePressure(below ?? (even ? lowest + even / 2 : 100_000), ["ground"]);
  if (!(ground > lowest))
    throw new InputError("must be a higher pressure than every level.", { key: ["ground"] });
  const thickness = even || 2 * (ground - lowest);
  return { levels, ground, thickness, interfaces: levels.map((level) => level + thickness / 2) };
}

/** a_k = f0² p*_k / (R σ_k Δp δ_k) [1/m²], where δ_k is the step in pressure to the next level, or to the ground. */
function tiesOf(
  { stability, alpha }: HemisphereOptions,
  column: ReturnType<typeof columnOf>,
  f0: number,
  spacing: number,
): number[] {
  const { levels, ground, thickness, interfaces } = column;
  if (alpha && stability !== undefined)
    throw new InputError("cannot be given with stability.", { key: ["alpha"] });
  if (alpha) return valuesOf(alpha, interfaces, "alpha").map((each) => each / (4 * spacing ** 2));
  return valuesOf(stability ?? standardStability, interfaces, "stability").map((sigma, k) => {
    // σp is some 30 K in the troposphere, and 60 K above it.
    if (sigma * interfaces[k] > 1500)
      throw new InputError(
        `is ${sigma} K/Pa at ${interfaces[k] / 100} hPa, far more than any air has.`,
        {
          key: ["stability"],
          hint: "A bare number is in K/Pa: write 0.06 K/hPa.",
        },
      );
    const step = (levels[k + 1] ?? ground) - levels[k];
    return (f0 ** 2 * interfaces[k]) / (GAS_CONSTANT * sigma * thickness * step);
  });
}

/** The options checked, with their defaults, and the first ψ = gz/f0. */
export function setupOf(options: HemisphereOptions) {
  // biome-ignore format: a list
  requireKnownOptions(options, [
    "grid", "heights", "levels", "ground", "stability", "alpha", "planet", "method", "solver",
  ]);
  const grid = options.grid && "factor" in options.grid ? options.grid : polarGrid(options.grid);
  requireKnownOptions(options.planet ?? {}, ["f0"], ["planet"]);
  const size = Math.abs(options.planet?.f0 ?? (grid.projection ? 1.03e-4 : grid.balance[0]));
  const f0 = Math.sign(grid.balance[0]) * requireNumber(size, "positive", ["planet", "f0"]);
  const column = columnOf(options);
  const ties = tiesOf(options, column, f0, grid.spacing);
  const read = heightReader(options.heights, grid);
  const heights = read(column.levels);
  const toPsi = (values: Float64Array) => values.map((height) => (STANDARD_GRAVITY * height) / f0);
  return {
    ...{ ...column, grid, f0, ties, read, heights },
    method: choose(options.method, METHODS, ["method"]),
    solver: { ...options.solver, name: options.solver?.name ?? "sor" },
    start: toPsi(heights),
    bottom: toPsi(read([column.ground])),
  };
}

export type HemisphereSetup = ReturnType<typeof setupOf>;
