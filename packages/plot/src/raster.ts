import { contours } from "d3-contour";
import type { Box } from "./figure.ts";
import { type Markup, markup } from "./markup.ts";

/** Values that cover a whole map, from the south-west, x varying fastest. NaN is no value. */
export interface Raster {
  values: Float64Array | Float32Array | readonly number[];
  width: number;
  height: number;
  /** Whether the outer values lie on the map's edge (`vertex`) or half a cell inside it. */
  position: "cell" | "vertex";
}

/** For each pixel along a side: the point before it, and how far it is towards the next. */
function neighbours(pixels: number, points: number, position: Raster["position"]) {
  const places = Float64Array.from({ length: pixels }, (_, n) => {
    const along = (n + 0.5) / pixels;
    return position === "vertex"
      ? along * (points - 1)
      : Math.min(Math.max(along * points - 0.5, 0), points - 1);
  });
  const before = Int32Array.from(places, (place) => Math.min(Math.floor(place), points - 2));
  return { before, share: places.map((place, n) => place - before[n]) };
}

/** Linear interpolation that leans on one end where the other has no value. */
const blend = (a: number, b: number, share: number) =>
  Number.isNaN(a) ? b : Number.isNaN(b) ? a : a + share * (b - a);

/** The shade, from 0 to `shades` − 1, of each pixel of an image of a raster, from the top left. */
export function shade(
  raster: Raster,
  [low, high]: readonly [number, number],
  shades: number,
  width: number,
  height: number,
): Uint8Array {
  const { values } = raster;
  const columns = neighbours(width, raster.width, raster.position);
  const rows = neighbours(height, raster.height, raster.position);
  const image = new Uint8Array(width * height);
  const line = new Float64Array(raster.width);
  for (let y = 0; y < height; y++) {
    const south = rows.before[y] * raster.width;
    for (let i = 0; i < raster.width; i++)
      line[i] = blend(values[south + i], values[south + raster.width + i], rows.share[y]);
    for (let x = 0, pixel = (height - 1 - y) * width; x < width; x++, pixel++) {
      const value = blend(line[columns.before[x]], line[columns.before[x] + 1], columns.share[x]);
      image[pixel] = Math.min(
        Math.max((((value || 0) - low) / (high - low)) * shades, 0),
        shades - 1,
      );
    }
  }
  return image;
}

/** At most about this many points along a side are contoured: more than a figure can show. */
const MOST_POINTS = 520;

/** Prepares path data for the edge of the area where `measure(value)` is above a level. */
export function contourTracer(
  raster: Raster,
  box: Box,
  measure: (value: number) => number,
): (level: number) => Markup {
  // A ring of repeated values moves the path off the map where it follows the edge.
  const picks = (points: number) => {
    const count = Math.ceil(points / Math.ceil(points / MOST_POINTS));
    return Array.from({ length: count + 2 }, (_, n) =>
      Math.round((Math.min(Math.max(n - 1, 0), count - 1) * (points - 1)) / (count - 1)),
    );
  };
  const [columns, rows] = [picks(raster.width), picks(raster.height)];
  const values = new Float64Array(columns.length * rows.length).map((_, n) =>
    measure(
      raster.values[
        rows[Math.floor(n / columns.length)] * raster.width + columns[n % columns.length]
      ],
    ),
  );
  const along = (at: number, padded: number) =>
    raster.position === "vertex" ? (at - 1.5) / (padded - 3) : (at - 1) / (padded - 2);
  const tracer = contours().size([columns.length, rows.length]);

  return (level) => {
    const rings = tracer
      .contour(values as unknown as number[], level)
      .coordinates.flat()
      .map((ring) => {
        const points = ring.map(([i, j]) => {
          const [x, y] = [
            box.left + box.width * along(i, columns.length),
            box.top + box.height * (1 - along(j, rows.length)),
          ];
          return `${x.toFixed(1)} ${y.toFixed(1)}`;
        });
        return `M${points.join("L")}z`;
      });
    return markup`${rings}`;
  };
}
