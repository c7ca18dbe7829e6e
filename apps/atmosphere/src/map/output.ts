// What the regional and the hemispheric model show of their grid.
import { type Axis, conicMap, formatNumber, InputError } from "@rossby/core";
import { bicubicAt, boundsOf } from "@rossby/core/internal";
import type { Layout } from "../atmosphere.ts";
import type { MapGrid } from "./grid.ts";

export function layoutOf(grid: MapGrid): Layout {
  const { nx, ny, spacing, projection, longitude, latitude, factor } = grid;
  const axis = (name: "x" | "y", length: number): Axis => ({
    name,
    direction: name,
    description: `${name} on the map`,
    units: "m",
    values: Float64Array.from({ length }, (_, n) => n * spacing),
  });
  const dims = ["y", "x"];
  const map = projection && conicMap(projection);
  return {
    projection,
    axes: [axis("y", ny), axis("x", nx)],
    constants: map
      ? [
          { name: "lon", description: "longitude", units: "degrees_east", dims, values: longitude },
          { name: "lat", description: "latitude", units: "degrees_north", dims, values: latitude },
          { name: "map_factor", description: "map factor", units: "1", dims, values: factor },
        ]
      : [],
    interpolatorAt(east, north) {
      const [x, y] = map?.project(east, north) ?? [east, north];
      const interpolate = bicubicAt(grid, x, y);
      if (interpolate) return interpolate;
      const span = (values: Float64Array) =>
        boundsOf(values)
          .map((end) => formatNumber(end))
          .join(" to ");
      throw new InputError(`[${east}, ${north}] lies outside the grid.`, {
        hint:
          map &&
          `A probe is [longitude, latitude], and the grid lies within ${span(longitude)} and ${span(latitude)}.`,
      });
    },
  };
}
