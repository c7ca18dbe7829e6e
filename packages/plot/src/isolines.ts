// Labelled contours, as a weather map has them.
import { contours } from "d3-contour";
import { type Box, INK } from "./figure.ts";
import { type Markup, markup } from "./markup.ts";
import type { Raster } from "./raster.ts";

/** Contours of a second field, at even intervals. */
export interface Isolines {
  /** It covers the map, and need not be the field that is shown in colour. */
  field: Raster;
  /** Contours lie at its multiples. The negative ones are dashed, and zero has none. */
  interval: number;
}

type Point = readonly [x: number, y: number];

/** In pixels: the shortest line with a label, the distance between one line's labels, and that between any two. */
const [SHORTEST, ALONG, APART] = [70, 300, 42];
const FONT_SIZE = 12;
const MOST_LEVELS = 100;

/** The stretches of a level's contours that lie among points with values. */
function linesAt({ values, width, height, position }: Raster, box: Box, level: number): Point[][] {
  const rings = contours()
    .size([width, height])
    .contour(values as number[], level)
    .coordinates.flat();
  // d3 closes its rings outside the raster, and along the last points before those with no value.
  const around = (at: number, points: number) => [
    Math.max(Math.ceil(at - 1.5), 0),
    Math.min(Math.floor(at + 0.5), points - 1),
  ];
  const isKnown = ([x, y]: number[]) =>
    Math.min(x, y, width - x, height - y) >= 0.5 &&
    around(y, height).every((j) =>
      around(x, width).every((i) => Number.isFinite(values[j * width + i])),
    );
  const share = (at: number, points: number) =>
    position === "vertex" ? (at - 0.5) / (points - 1) : at / points;
  return rings.flatMap((ring) => {
    const lines: Point[][] = [[]];
    for (const [x, y] of ring) {
      const point: Point = [
        box.left + box.width * share(x, width),
        box.top + box.height * (1 - share(y, height)),
      ];
      if (isKnown([x, y])) lines[lines.length - 1].push(point);
      else lines.push([]);
    }
    return lines.filter(({ length }) => length > 1);
  });
}

const distance = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Labels along a line, upright, where the line is nearly straight and no label is `taken` nearby. */
function labelsOn(line: Point[], text: string, box: Box, taken: Point[]): Markup[] {
  const lengths = [0];
  for (let n = 1; n < line.length; n++)
    lengths.push(lengths[n - 1] + distance(line[n - 1], line[n]));
  const total = lengths[lengths.length - 1];
  const pointAt = (length: number) => line[lengths.findIndex((each) => each >= length)];
  const reach = 0.35 * FONT_SIZE * text.length;
  const margin = reach + 6;
  const labels: Markup[] = [];
  for (let at = Math.min(total / 2, ALONG / 2); total >= SHORTEST && at < total - reach; at += 12) {
    const [before, here, after] = [at - reach, at, at + reach].map(pointAt);
    const [x, y] = [here[0] - box.left, here[1] - box.top];
    const inside = x > margin && x < box.width - margin && y > margin && y < box.height - margin;
    const straight = distance(before, after) > 1.7 * reach;
    if (!inside || !straight || taken.some((other) => distance(other, here) < APART)) continue;
    const angle = (Math.atan((after[1] - before[1]) / (after[0] - before[0])) * 180) / Math.PI;
    labels.push(
      markup`<text transform="translate(${here[0]} ${here[1]}) rotate(${angle})" y="${0.36 * FONT_SIZE}">${text}</text>`,
    );
    taken.push(here);
    at += ALONG;
  }
  return labels;
}

export function labelledContours({ field, interval }: Isolines, box: Box): Markup {
  const sorted = Float64Array.from(field.values).filter(Number.isFinite).sort();
  const first = Math.ceil(sorted[0] / interval);
  const count = Math.min(Math.ceil(sorted[sorted.length - 1] / interval) - first || 0, MOST_LEVELS);
  const taken: Point[] = [];
  const levels = Array.from({ length: count }, (_, n) => {
    const level = Number(((first + n) * interval).toPrecision(10));
    const lines = level === 0 ? [] : linesAt(field, box, level);
    const path = lines.map((line) => line.map(([x, y], k) => markup`${k ? "L" : "M"}${x} ${y}`));
    return {
      path: markup`<path d="${path}" stroke-dasharray="${level < 0 ? "5 3" : "none"}"/>`,
      labels: lines.map((line) => labelsOn(line, String(level).replace("-", "−"), box, taken)),
    };
  });
  return markup`<g fill="none" stroke="${INK}" stroke-width="1.1" stroke-linejoin="round">${levels.map(({ path }) => path)}</g><g font-size="${FONT_SIZE}" text-anchor="middle" stroke="#fff" stroke-width="4" stroke-linejoin="round" paint-order="stroke">${levels.map(({ labels }) => labels)}</g>`;
}
