// The sea floor of a relief file. Land is set aside before regridding, so its height plays no part.
import { requireNumber } from "@rossby/core";
import { type DatasetVariable, textAttribute } from "../netcdf/dataset.ts";

/** How the values of a relief file become a sea floor. */
export interface ReliefReading {
  /** `up` for elevations, `down` for depths. Default: what the file says or shows. */
  positive?: "up" | "down" | undefined;
  /** Shallower water counts as land [m]. Default: 0. */
  coastDepth?: number | undefined;
}

/** Whether a variable says that it holds depths, or is named like a depth and is mostly positive. */
export function holdsDepths(variable: DatasetVariable, values: Float64Array): boolean {
  const positive = textAttribute(variable, "positive");
  if (positive) return /^down/i.test(positive);
  const names = ["standard_name", "long_name"].map((name) => textAttribute(variable, name));
  const named = [variable.name, ...names].join(" ");
  if (!/dept|bathy/i.test(named) || /elevation|height|altitude|topo/i.test(named)) return false;
  return values.reduce((sum, value) => sum + (value || 0), 0) > 0;
}

/** The regridded elevation of the sea floor [m], or NaN where the file has mostly land or no values. */
export function regridSea(
  elevations: Float64Array,
  regrid: (values: Float64Array) => Float64Array,
  coastDepth = 0,
): Float64Array {
  const coast = -requireNumber(coastDepth, "nonNegative", ["geometry", "relief", "coastDepth"]);
  const shares = regrid(elevations.map((height) => Number(height < coast)));
  // A cubic overshoots at the edge of a shelf, and must not raise land there.
  const shallowest = elevations.reduce(
    (top, height) => (height < coast ? Math.max(top, height) : top),
    Number.NEGATIVE_INFINITY,
  );
  return regrid(elevations.map((height) => (height < coast ? height : 0))).map((sum, n) =>
    shares[n] > 0.5 ? Math.min(sum / shares[n], shallowest) : Number.NaN,
  );
}
