// Values and contours of a raster, quickly enough for every frame. Places are shares of the map's sides.
import { bilinearAt } from "@rossby/core/internal";
import type { Raster } from "@rossby/plot";

const indexAt = (share: number, points: number, { position }: Raster) =>
  Math.min(
    Math.max(position === "vertex" ? share * (points - 1) : share * points - 0.5, 0),
    points - 1,
  );

const shareAt = (index: number, points: number, { position }: Raster) =>
  position === "vertex" ? index / (points - 1) : (index + 0.5) / points;

export function nearestValue(raster: Raster, x: number, y: number): number {
  const { values, width, height } = raster;
  return values[
    Math.round(indexAt(y, height, raster)) * width + Math.round(indexAt(x, width, raster))
  ];
}

/** The least and the largest value. Comparisons pass over NaN. */
export function extremesOf({ values }: Raster): [number, number] {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let n = 0; n < values.length; n++) {
    if (values[n] < low) low = values[n];
    if (values[n] > high) high = values[n];
  }
  return [low, high];
}

/** Bilinear interpolation. */
export function valueBetween(raster: Raster, x: number, y: number): number {
  const { values, width, height } = raster;
  return bilinearAt(values, width, indexAt(x, width, raster), indexAt(y, height, raster));
}

/** At most about this many points along a side are contoured. */
const MOST_POINTS = 300;
/** A cell that more contours cross than this would be a blot. */
const MOST_CROSSINGS = 6;

/** Marching squares for all the levels `first + n · interval` in one pass. */
export function traceContours(
  raster: Raster,
  first: number,
  interval: number,
  segment: (x0: number, y0: number, x1: number, y1: number) => void,
): void {
  const { values, width, height } = raster;
  const stride = Math.ceil(Math.sqrt(width * height) / MOST_POINTS);
  const ends: number[] = [];
  const levelAt = (i: number, j: number) => (values[j * width + i] - first) / interval;
  const cross = (
    level: number,
    a: number,
    b: number,
    i: number,
    j: number,
    di: number,
    dj: number,
  ) => {
    if (a < level === b < level) return;
    const along = (level - a) / (b - a);
    ends.push(shareAt(i + along * di, width, raster), shareAt(j + along * dj, height, raster));
  };
  for (let j = 0; j + stride < height; j += stride) {
    for (let i = 0; i + stride < width; i += stride) {
      const [east, north] = [i + stride, j + stride];
      const sw = levelAt(i, j);
      const se = levelAt(east, j);
      const nw = levelAt(i, north);
      const ne = levelAt(east, north);
      const lowest = Math.floor(Math.min(sw, se, nw, ne)) + 1;
      const highest = Math.floor(Math.max(sw, se, nw, ne));
      for (let n = 0; n <= highest - lowest && n < MOST_CROSSINGS; n++) {
        ends.length = 0;
        cross(lowest + n, sw, se, i, j, stride, 0);
        cross(lowest + n, se, ne, east, j, 0, stride);
        cross(lowest + n, nw, ne, i, north, stride, 0);
        cross(lowest + n, sw, nw, i, j, 0, stride);
        for (let k = 0; k < ends.length; k += 4)
          segment(ends[k], ends[k + 1], ends[k + 2], ends[k + 3]);
      }
    }
  }
}
