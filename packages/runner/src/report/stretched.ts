// Cells of unequal sizes, as an even raster.
import { bilinearAt } from "@rossby/core/internal";
import type { Raster } from "@rossby/plot";

/** More points along a side than a figure can show. */
const MOST_POINTS = 1024;

/** The length of an axis whose first cell starts at zero. */
export const spanOfCells = (centres: Float64Array): number =>
  centres.reduce((edge, centre) => 2 * centre - edge, 0);

export const isStretched = (centres: Float64Array): boolean =>
  centres.some(
    (centre, n) =>
      n > 1 && Math.abs((centre - centres[n - 1]) / (centres[1] - centres[0]) - 1) > 1e-6,
  );

/** The places of even cells as fine as the finest, as fractional indices of the given ones. */
function evenPlaces(centres: Float64Array): Float64Array {
  const [span, last] = [spanOfCells(centres), centres.length - 1];
  const finest = centres.reduce(
    (least, centre, n) => (n > 0 ? Math.min(least, centre - centres[n - 1]) : least),
    span,
  );
  const count = Math.min(Math.round(span / finest), MOST_POINTS);
  let before = 0;
  return new Float64Array(count).map((_, n) => {
    const place = ((n + 0.5) * span) / count;
    while (before < last - 1 && centres[before + 1] < place) before++;
    return Math.min(
      Math.max(before + (place - centres[before]) / (centres[before + 1] - centres[before]), 0),
      last,
    );
  });
}

/** Interpolates values at the centres x and y of unequal cells. */
export function evenRaster(values: Float64Array, x: Float64Array, y: Float64Array): Raster {
  const [columns, rows] = [x, y].map(evenPlaces);
  const even = new Float64Array(columns.length * rows.length).map((_, n) =>
    bilinearAt(values, x.length, columns[n % columns.length], rows[Math.floor(n / columns.length)]),
  );
  return { values: even, width: columns.length, height: rows.length, position: "cell" };
}
