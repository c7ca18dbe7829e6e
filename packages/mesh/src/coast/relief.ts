import { InputError, type Region, requireKnownOptions } from "@rossby/core";
import { contours } from "d3-contour";
import { normaliseRegion, regionSize } from "../region.ts";
import { COAST_OPTIONS, type CoastOptions } from "./sea.ts";
import { boxWithout, type RegionCoast, regionCoast } from "./sources.ts";

/** Heights above the coast, so negative at sea, at the points of an even grid that includes a region's edges. */
export interface Relief {
  /** From the south-west, x varying fastest. */
  values: ArrayLike<number>;
  columns: number;
}

/** One sea, bounded by the zero contour of a relief. */
export function coastFromRelief(
  { values, columns }: Relief,
  options: Region & CoastOptions,
): RegionCoast {
  requireKnownOptions(options, ["longitude", "latitude", ...COAST_OPTIONS]);
  const rows = values.length / columns;
  if (!(Number.isInteger(rows) && rows > 1 && columns > 1))
    throw new InputError(`A relief of ${values.length} values has no rows of ${columns}.`);
  const region = normaliseRegion(options);
  const { lx, ly } = regionSize(region);
  const heights = Array.from(values);
  if (!heights.every(Number.isFinite))
    throw new InputError("A relief must have a finite height at every point.");
  // A contour's coordinates count cells, with the first value in the middle of the first.
  const land = contours()
    .size([columns, rows])
    .contour(heights, -Number.MIN_VALUE)
    .coordinates.flat()
    .map((ring) =>
      Float64Array.from(
        ring.flatMap(([i, j]) => [(lx * (i - 0.5)) / (columns - 1), (ly * (j - 0.5)) / (rows - 1)]),
      ),
    );
  return regionCoast(region, boxWithout(land, [0, 0, lx, ly]), options);
}
