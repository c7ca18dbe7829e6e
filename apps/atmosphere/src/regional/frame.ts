import { conicMap, EARTH_RADIUS, EARTH_ROTATION, InputError } from "@rossby/core";
import { bicubicAt, DEGREE, splitLevels } from "@rossby/core/internal";
import type { MapGrid } from "../map/grid.ts";

/** A grid that turns eastward about the Earth's axis, so that fixed edges travel with the weather. */
export interface Frame {
  /** λΩR² sin²ϕ, which turns φ into that of the wind relative to the grid. */
  geopotential: Float64Array;
  /** Fields of the moving grid at the places where it started, with NaN at those that it has left. */
  toGround(values: Float64Array, time: number): Float64Array;
}

/** `rate` is λ [rad/s]. */
export function frameOf(grid: MapGrid, rate: number): Frame {
  const { projection, longitude, latitude } = grid;
  if (rate === 0) return { geopotential: latitude.map(() => 0), toGround: (values) => values };
  if (!projection) throw new InputError("needs a grid on the Earth.", { key: ["frameRate"] });
  if (!(Math.abs(rate) < EARTH_ROTATION / 5))
    throw new InputError("must be small beside the Earth's rotation.", {
      key: ["frameRate"],
      hint: "10° a day is 0.1745 rad/day.",
    });
  const { project } = conicMap(projection);
  return {
    geopotential: latitude.map(
      (north) => rate * EARTH_ROTATION * (EARTH_RADIUS * Math.sin(north * DEGREE)) ** 2,
    ),
    toGround(values, time) {
      const levels = splitLevels(grid, values);
      const fixed = new Float64Array(values.length);
      latitude.forEach((north, n) => {
        const interpolate = bicubicAt(
          grid,
          ...project(longitude[n] - (rate * time) / DEGREE, north),
        );
        for (const [k, level] of levels.entries())
          fixed[k * latitude.length + n] = interpolate?.(level) ?? Number.NaN;
      });
      return fixed;
    },
  };
}
