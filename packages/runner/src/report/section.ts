// A section through layers of unequal thickness, as an even raster.
import type { Raster } from "@rossby/plot";
import { spanOfCells } from "./stretched.ts";

export const SECTION_ASPECT = 1.6;
const ROWS = 240;

/** The depth of the bottom, from those of the layers' faces, which start at 0, or of their middles. */
export const bottomOf = (depths: Float64Array): number =>
  depths[0] === 0 ? depths[depths.length - 1] : spanOfCells(depths);

/** Interpolates rows of values, one for each depth from the top, to even rows from the bottom. */
export function evenSection(
  values: Float64Array,
  depths: Float64Array,
  position: Raster["position"],
): Raster {
  const [width, bottom, last] = [
    values.length / depths.length,
    bottomOf(depths),
    depths.length - 1,
  ];
  const even = new Float64Array(ROWS * width);
  for (let row = 0; row < ROWS; row++) {
    const depth = bottom * (1 - (position === "vertex" ? row / (ROWS - 1) : (row + 0.5) / ROWS));
    const above = Math.max(
      depths.findLastIndex((each) => each <= depth),
      0,
    );
    const below = Math.min(above + 1, last);
    const share =
      below > above ? Math.max((depth - depths[above]) / (depths[below] - depths[above]), 0) : 0;
    for (let n = 0; n < width; n++)
      even[row * width + n] =
        (1 - share) * values[above * width + n] + share * values[below * width + n];
  }
  return { values: even, width, height: ROWS, position };
}
