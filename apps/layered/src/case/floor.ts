// The floor of a case: as it is given in `geometry.bottom`, or made from `geometry.relief`.

import {
  type Basin,
  blaming,
  createBasin,
  type FieldSource,
  formatLength,
  formatNumber,
  InputError,
  pointsOf,
  type Region,
  sample,
} from "@rossby/core";
import { requireFinite } from "@rossby/core/internal";
import {
  type FieldContext,
  type FieldSpec,
  fieldKey,
  quantity,
  resolveField,
  section,
} from "@rossby/io";
import { optional } from "@rossby/io/internal";
import { type RegionOptions, seaFloor } from "@rossby/mesh";
import { LOW_RELIEF } from "@rossby/mesh/internal";
import { reliefKeys } from "@rossby/runner/internal";
import * as z from "zod";
import type { GeographyCase } from "./geometry.ts";

export const floorKeys = {
  bottom: optional(fieldKey("m"), "The floor's elevation about its mean level.", "flat"),
  relief: optional(
    section({
      ...reliefKeys,
      coast: optional(
        z.enum(["relief", "natural-earth"]),
        "`natural-earth` takes only the floor from the file.",
        "`relief`",
      ),
      coastDepth: optional(
        quantity("m", "nonNegative"),
        "Shallower water is land, as missing values are.",
        0,
      ),
      scale: optional(quantity("1", "nonNegative"), "A factor on the heights.", 1),
      cap: optional(
        quantity("1", "nonNegative"),
        "The share of the bottom layer's thickness that the floor may rise or fall by.",
        LOW_RELIEF,
      ),
      smoothing: optional(
        quantity("m", "nonNegative"),
        "The standard deviation of a Gaussian, at most 50 cells.",
        "1.5 times a cell's longer side",
      ),
    }),
    "A region's coast and floor from a file such as ETOPO or GEBCO.",
  ),
};

const BOTTOM = ["geometry", "bottom"];
const RELIEF = ["geometry", "relief"];

const bottomThickness = ({ layers: { thickness } }: GeographyCase) =>
  thickness[thickness.length - 1];

export async function reliefOf(
  resolved: GeographyCase,
  context: FieldContext,
): Promise<RegionOptions["relief"]> {
  const { relief, bottom, region } = resolved.geometry ?? {};
  if (!relief) return undefined;
  if (bottom !== undefined)
    throw new InputError("follows from geometry.relief.", { key: BOTTOM, hint: "Leave it out." });
  if (!region) {
    const hint = "For a file on x and y, give it as geometry.land and as geometry.bottom.";
    throw new InputError("needs a geometry.region.", { key: RELIEF, hint });
  }
  if (relief.coast === "natural-earth" && relief.coastDepth !== undefined)
    throw new InputError("needs coast: relief.", { key: [...RELIEF, "coastDepth"] });
  const { file, variable } = relief;
  const elevation = await resolveField(
    { file, variable },
    { key: RELIEF, units: "m", relief },
    context,
  );
  return { ...relief, elevation, thickness: bottomThickness(resolved) };
}

function placeOf({ grid }: Basin, cell: number, region: Region | undefined): string {
  const centres = pointsOf(grid, "cell");
  const [x, y] = [centres.x[cell % grid.nx], centres.y[Math.floor(cell / grid.nx)]];
  const place = `x = ${formatLength(x)}, y = ${formatLength(y)}`;
  if (!region) return place;
  const degrees = ([from, to]: Region["latitude"], share: number) =>
    formatNumber(from + (to - from) * share, 4);
  return `${place} (longitude ${degrees(region.longitude, x / grid.lx)}, latitude ${degrees(region.latitude, y / grid.ly)})`;
}

/** Refuses a floor that reaches through the bottom layer, and warns of one that is not low. */
function checkHeights(
  heights: Float64Array,
  basin: Basin,
  thickness: number,
  { region, notify }: FieldContext,
): void {
  const farthest = (size: (height: number) => number) => {
    const cell = heights.reduce(
      (best, height, n) => (size(height) > size(heights[best]) ? n : best),
      basin.wet.indexOf(1),
    );
    const height = heights[cell];
    return { height, text: `${formatNumber(height, 4)} m at ${placeOf(basin, cell, region)}` };
  };
  const [top, extreme] = [farthest((height) => height), farthest(Math.abs)];
  if (top.height >= thickness) {
    throw new InputError(`rises to ${top.text}, through the bottom layer of ${thickness} m.`, {
      key: BOTTOM,
      hint: "It is the elevation about the mean level. A file of depths belongs in geometry.relief.",
    });
  }
  const share = Math.abs(extreme.height) / thickness;
  if (share > LOW_RELIEF * (1 + 1e-9))
    notify(
      `geometry.bottom reaches ${extreme.text}, ${formatNumber(100 * share)}% of the bottom layer's thickness. ` +
        `Quasi-geostrophy needs low relief, up to about ${100 * LOW_RELIEF}% either side of the mean level.`,
    );
}

/** A file whose floor is far below zero on average holds elevations above sea level. */
async function floorOfElevations(
  spec: Extract<FieldSpec, object>,
  basin: Basin,
  thickness: number,
  context: FieldContext,
): Promise<FieldSource> {
  const role = { key: BOTTOM, units: "m", relief: { positive: "up" } } as const;
  const elevation = await resolveField(spec, role, context);
  const { bottom, notice } = seaFloor(basin, { elevation, thickness });
  context.notify(
    `geometry.bottom holds elevations above sea level, so it is prepared like a geometry.relief, which has options. ${notice}`,
  );
  return bottom;
}

export async function bottomOf(
  resolved: GeographyCase,
  land: FieldSource | undefined,
  context: FieldContext,
): Promise<FieldSource | undefined> {
  const spec = resolved.geometry?.bottom;
  if (spec === undefined) return undefined;
  const thickness = bottomThickness(resolved);
  const basin = blaming(["geometry", "land"], () => createBasin(context.grid, land));
  const bottom = await resolveField(spec, { key: BOTTOM, units: "m" }, context);
  const centres = pointsOf(context.grid, "cell");
  const heights = blaming(BOTTOM, () => {
    const values = sample(bottom, centres);
    requireFinite(values, centres, basin.wet);
    return values.map((height, n) => (basin.wet[n] ? height : Number.NaN));
  });
  const mean = heights.reduce((sum, height) => sum + (height || 0), 0) / basin.wetCount;
  if (typeof spec === "object" && mean < -thickness / 2)
    return floorOfElevations(spec, basin, thickness, context);
  const level = mean < -LOW_RELIEF * thickness ? mean : 0;
  if (level !== 0)
    context.notify(
      `geometry.bottom has a mean of ${formatNumber(mean, 4)} m. Only its departures from that act: the layers are as thick as layers.thickness says.`,
    );
  checkHeights(
    heights.map((height) => height - level),
    basin,
    thickness,
    context,
  );
  return bottom;
}
