// From the Earth's relief to a floor that quasi-geostrophy allows.

import {
  type Basin,
  type FieldInput,
  type FieldSource,
  formatLength,
  formatNumber,
  InputError,
  pointsOf,
  requireNumber,
  sample,
} from "@rossby/core";
import { analyticSource, boundsOf, cornersAround, wrapColumn } from "@rossby/core/internal";
import { cellMeans, refined } from "./refine.ts";

/** The share of the bottom layer's thickness up to which relief counts as low. */
export const LOW_RELIEF = 0.3;

/** The widest smoothing, in cells. Its cost grows with the square. */
const WIDEST_SMOOTHING = 50;

/** The relief from which `seaFloor` starts, and how it is tamed. */
export interface FloorOptions {
  /** Height above sea level [m]. It is land where this is not negative, or is NaN. */
  elevation: FieldInput;
  /** The thickness of the bottom layer [m]. */
  thickness: number;
  /** A factor on the heights. Below 1 it keeps shapes that the cap would flatten. Default: 1. */
  scale?: number | undefined;
  /** The share of `thickness` by which the floor may depart from its mean level. Default: 0.3. */
  cap?: number | undefined;
  /** The standard deviation of the Gaussian that smooths it [m]. Default: 1.5 cells. */
  smoothing?: number | undefined;
}

const meanOf = (values: Float64Array) => values.reduce((a, b) => a + b) / values.length;
const rmsOf = (values: Float64Array) => Math.sqrt(meanOf(values.map((value) => value * value)));

/** Heights about a level, cut off at ±limit. The level is the one that leaves them a mean of zero. */
function capped(heights: Float64Array, limit: number): (height: number) => number {
  const about = (level: number) => (height: number) =>
    Math.max(-limit, Math.min(height - level, limit));
  let [low, high] = boundsOf(heights);
  for (let halving = 0; halving < 50; halving++) {
    const level = (low + high) / 2;
    if (meanOf(heights.map(about(level))) > 0) low = level;
    else high = level;
  }
  return about(low);
}

/**
 * Diffuses heights until a point has spread to the standard deviation `width`. Nothing crosses a
 * coast, so the mean and the bounds are kept, and the two sides of an isthmus stay apart.
 */
function smooth(heights: Float64Array, basin: Basin, width: number): void {
  const { grid, wet } = basin;
  const { nx, dx, dy } = grid;
  const passes = Math.ceil(2 * (width / Math.min(dx, dy)) ** 2);
  const directions = [
    { di: 1, dj: 0, spacing: dx },
    { di: 0, dj: 1, spacing: dy },
  ].map(({ di, dj, spacing }) => ({
    rate: (width / spacing) ** 2 / (2 * passes),
    // The cell beyond each face. At a coast it is the cell itself.
    beyond: Int32Array.from(wet, (isWet, n) => {
      const [i, j] = [(n % nx) + di, Math.floor(n / nx) + dj];
      return isWet && basin.isWet(i, j) ? j * nx + wrapColumn(grid, i) : n;
    }),
  }));
  const before = heights.slice();
  for (let pass = 0; pass < passes; pass++) {
    for (const { rate, beyond } of directions) {
      before.set(heights);
      for (let n = 0; n < heights.length; n++) {
        const flux = rate * (before[n] - before[beyond[n]]);
        heights[n] -= flux;
        heights[beyond[n]] += flux;
      }
    }
  }
}

/** Bilinear interpolation between the wet cells alone. It is 0 inland. */
function floorSource(heights: Float64Array, basin: Basin): FieldSource {
  const { grid } = basin;
  const isWet = (i: number, j: number) => basin.isWet(i, j);
  const heightAt = (x: number, y: number) => {
    const [east, north] = [x / grid.dx - 0.5, y / grid.dy - 0.5];
    let [sum, total] = [0, 0];
    for (const { i, j, weight } of cornersAround(east, north, isWet)) {
      sum += weight * heights[j * grid.nx + wrapColumn(grid, i)];
      total += weight;
    }
    return total > 1e-9 ? sum / total : 0;
  };
  return analyticSource(false, (points) => () => sample(heightAt, points));
}

function settingsOf({ grid: { dx, dy } }: Basin, options: FloorOptions) {
  const { thickness, scale = 1, cap = LOW_RELIEF, smoothing = 1.5 * Math.max(dx, dy) } = options;
  const key = (name: string) => ["geometry", "relief", name];
  requireNumber(thickness, "positive", key("thickness"));
  requireNumber(scale, "nonNegative", key("scale"));
  if (requireNumber(cap, "nonNegative", key("cap")) >= 1) {
    throw new InputError(`must be less than 1, not ${cap}.`, {
      key: key("cap"),
      hint: "It is a share of the bottom layer's thickness.",
    });
  }
  const widest = WIDEST_SMOOTHING * Math.min(dx, dy);
  if (requireNumber(options.smoothing ?? 0, "nonNegative", key("smoothing")) > widest) {
    throw new InputError(`must be at most ${WIDEST_SMOOTHING} cells, or ${formatLength(widest)}.`, {
      key: key("smoothing"),
    });
  }
  return { scale, cap, limit: cap * thickness, smoothing };
}

/** The floor of a basin about its mean level: averaged over each cell's sea, capped and smoothed. */
export function seaFloor(
  basin: Basin,
  options: FloorOptions,
): { bottom: FieldSource; notice: string } {
  const { scale, cap, limit, smoothing } = settingsOf(basin, options);
  const fine = refined(basin.grid);
  const submerged = sample(options.elevation, pointsOf(fine, "cell")).map((height) =>
    height < 0 ? height : Number.NaN,
  );
  // A wet cell that is all land in the relief lies at sea level.
  const actual = cellMeans(submerged, fine, basin.grid).map((height) => height || 0);
  const atSea = (values: Float64Array) => values.filter((_, n) => basin.wet[n]);

  const scaled = actual.map((height) => scale * height);
  const heights = scaled.map(capped(atSea(scaled), limit));
  const cutOff = atSea(heights).filter((height) => Math.abs(height) >= limit).length;
  smooth(heights, basin, smoothing);

  const mean = meanOf(atSea(actual));
  const [before, after] = [atSea(actual).map((height) => height - mean), atSea(heights)].map(
    (values) =>
      `${boundsOf(values).map(Math.round).join(" to ")} m (rms ${Math.round(rmsOf(values))} m)`,
  );
  const notice =
    `The floor lies ${Math.round(-mean)} m deep on average, and spanned ${before} about that. ` +
    `It was ${scale === 1 ? "" : `scaled by ${scale}, `}capped at ±${Math.round(limit)} m, ${formatNumber(100 * cap)}% of the bottom layer, ` +
    `in ${formatNumber((100 * cutOff) / basin.wetCount, 2)}% of the sea, and ` +
    `${smoothing > 0 ? `smoothed over ${formatLength(smoothing)}` : "not smoothed"}. It now spans ${after}.`;
  return { bottom: floorSource(heights, basin), notice };
}
