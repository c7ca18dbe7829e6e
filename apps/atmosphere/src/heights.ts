import { type Axis, blaming, InputError, requireNumber } from "@rossby/core";
import type { Places, PressureLevels } from "@rossby/io";
import { formatPressure } from "@rossby/io/internal";
import { type MapGrid, tabulate } from "./map/grid.ts";

/** A place in the atmosphere: in degrees, in metres on the model's map, and by its pressure [Pa]. */
export interface Place {
  lon: number;
  lat: number;
  x: number;
  y: number;
  p: number;
}

/** The heights of pressure surfaces [m]: a function, or a file, which may also verify the forecast. */
export type Heights = ((place: Place) => number) | PressureLevels;

/** Gives the heights of some levels, one after the other, at a time [s] that the source has. */
export type HeightReader = (levels: readonly number[], time?: number) => Float64Array;

export function heightReader(heights: Heights, places: Places | MapGrid): HeightReader {
  const { longitude, latitude } = places;
  const [x, y] = [0, 1].map((n) =>
    "nx" in places ? tabulate(places, (...at) => at[n]) : latitude.map(() => Number.NaN),
  );
  const read =
    typeof heights === "function"
      ? (p: number) =>
          latitude.map((lat, n) => heights({ lon: longitude[n], lat, x: x[n], y: y[n], p }))
      : blaming(["heights"], () => heights.sampler(places));
  return (levels, time = 0) => {
    const all = new Float64Array(levels.length * latitude.length);
    levels.forEach((pressure, k) => {
      const level = blaming(["heights"], () => read(pressure, time));
      const n = level.findIndex((value) => !Number.isFinite(value));
      if (n >= 0)
        throw new InputError(
          `is ${level[n]} at lon = ${longitude[n]}, lat = ${latitude[n]} and ${formatPressure(pressure)}.`,
          { key: ["heights"] },
        );
      all.set(level, k * latitude.length);
    });
    return all;
  };
}

/** Refuses a pressure [Pa] that is not in the atmosphere's lower 99%, such as one meant in hPa. */
export function requirePressure(pressure: number, key: (string | number)[]): number {
  if (requireNumber(pressure, "positive", key) > 1100 && pressure <= 120_000) return pressure;
  throw new InputError(`is ${pressure} Pa, and must be above 11 hPa and at most 1200 hPa.`, {
    key,
    hint: "A bare number is in Pa: write 500 hPa.",
  });
}

/** The levels from the top down, and the even step between them [Pa], which is NaN for a single one. */
export function evenLevels(given: readonly number[]): { levels: number[]; thickness: number } {
  const key = ["levels"];
  if (given.length === 0) throw new InputError("needs at least one level.", { key });
  const levels = given
    .map((pressure, k) => requirePressure(pressure, [...key, k]))
    .sort((a, b) => a - b);
  const thickness = (levels[levels.length - 1] - levels[0]) / (levels.length - 1);
  if (thickness === 0 || levels.some((level, k) => Math.abs(level - levels[0] - k * thickness) > 1))
    throw new InputError("must be evenly spaced in pressure.", {
      key,
      hint: "Levels that a file lacks are interpolated.",
    });
  return { levels, thickness };
}

export const pressureAxis = (
  name: string,
  description: string,
  values: readonly number[],
): Axis => ({
  name,
  direction: "pressure",
  description,
  units: "Pa",
  values: Float64Array.from(values),
});
