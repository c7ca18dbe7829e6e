// A flow and a slope of the floor that are held as they are. ψ and q are departures from them.
import {
  blaming,
  type FieldInput,
  type FieldSpace,
  type Grid,
  InputError,
  pointsOf,
  requireKnownOptions,
  requireNumber,
  sample,
  toSource,
  type VerticalModes,
} from "@rossby/core";
import { requireFinite } from "@rossby/core/internal";
import type { LayeredOptions } from "./options.ts";

/** A flow and a slope of the floor that are held as they are. */
export interface BackgroundOptions {
  /** The eastward flow U [m/s] of each layer. It may vary with y, but not with x or t. Default: none. */
  u?: readonly FieldInput[] | undefined;
  /** A uniform northward flow V [m/s] of each layer, in a doubly periodic box. Default: none. */
  v?: readonly number[] | undefined;
  /** How much the floor rises for each metre east and north. Default: none. */
  slope?: { x?: number | undefined; y?: number | undefined } | undefined;
}

/** One layer of the background. */
export interface BackgroundLayer {
  /** U [m/s] on the rows of cells, and of vertices. */
  readonly onCells: Float64Array;
  readonly onVertices: Float64Array;
  readonly meanSpeed: number;
  /** V [m/s] */
  readonly northward: number;
  /** The mean gradient of its PV, without β [1/(m s)]: from the slope, and (−S V, S Ū) from the shear. */
  readonly gradient: { x: number; y: number };
}

export type Background = readonly BackgroundLayer[];

export function profileOf(grid: Grid, input: FieldInput, y: Float64Array): Float64Array {
  const [here, there] = [0.5 * grid.dx, 0.382 * grid.lx].map((x) => {
    const points = { x: Float64Array.of(x), y };
    const values = sample(input, points);
    requireFinite(values, points);
    return values;
  });
  if (toSource(input).variation !== "steady" || here.some((value, j) => value !== there[j]))
    throw new InputError("may vary with y, but not with x or t.");
  return here;
}

export function checkBackground(grid: Grid, layers: number, background: BackgroundOptions): void {
  const { u, v, slope = {} } = background;
  requireKnownOptions(background, ["u", "v", "slope"], ["background"]);
  requireKnownOptions(slope, ["x", "y"], ["background", "slope"]);
  if (slope.x && grid.periodic !== "xy")
    throw new InputError("needs grid.periodic: xy.", { key: ["background", "slope", "x"] });
  if (v && grid.periodic !== "xy")
    throw new InputError("needs grid.periodic: xy.", { key: ["background", "v"] });
  for (const [name, values] of Object.entries({ u, v })) {
    if (values && values.length !== layers)
      throw new InputError(`needs one value for each layer: ${layers}, not ${values.length}.`, {
        key: ["background", name],
      });
  }
}

/** The background of a model, or nothing if it is at rest over a level floor. */
export function backgroundOf(
  space: FieldSpace,
  { stretching, count }: VerticalModes,
  { background: given = {}, planet, layers }: LayeredOptions,
): Background | undefined {
  requireKnownOptions(given, ["u", "v", "slope"], ["background"]);
  if (!given.u && !given.v && !given.slope) return undefined;
  const { grid, basin } = space;
  if (!grid.periodic || basin.wetCount < basin.wet.length) {
    throw new InputError("needs a doubly periodic box, or a channel without land.", {
      key: ["background"],
      hint: "Set grid.periodic. In a basin, drive the flow with wind, and give the floor as geometry.bottom.",
    });
  }
  checkBackground(grid, count, given);
  const profiles = layers.thickness.map((_, n) => {
    const [onCells, onVertices] = (["cell", "vertex"] as const).map((position) =>
      blaming(["background", "u", n], () =>
        profileOf(grid, given.u?.[n] ?? 0, pointsOf(grid, position).y),
      ),
    );
    if (grid.periodic === "xy")
      onVertices[0] = onVertices[grid.ny] = (onVertices[0] + onVertices[grid.ny]) / 2;
    const meanSpeed = onCells[0] + onCells.reduce((sum, u) => sum + (u - onCells[0]), 0) / grid.ny;
    if (given.v && onCells.some((u) => u !== meanSpeed))
      throw new InputError("cannot cross a u that varies with y: that is not steady.", {
        key: ["background", "v"],
      });
    const northward = requireNumber(given.v?.[n] ?? 0, "finite", ["background", "v", n]);
    return { onCells, onVertices, meanSpeed, northward };
  });
  const [slopeX, slopeY] = (["x", "y"] as const).map((along) =>
    requireNumber(given.slope?.[along] ?? 0, "finite", ["background", "slope", along]),
  );
  return profiles.map((profile, n) => {
    const floor = n === count - 1 ? planet.f0 / layers.thickness[n] : 0;
    const shear = (speed: "meanSpeed" | "northward") =>
      profiles.reduce((sum, other, m) => sum + stretching[n * count + m] * other[speed], 0);
    const gradient = {
      x: floor * slopeX - shear("northward"),
      y: floor * slopeY + shear("meanSpeed"),
    };
    return { ...profile, gradient };
  });
}
