import { formatNumber, InputError } from "@rossby/core";

/** A place in the plane. */
export type Point = readonly [x: number, y: number];

/** Points as pairs, or flat as x₀, y₀, x₁, y₁, … */
export type PointsInput = readonly (readonly number[])[] | ArrayLike<number>;

export type Box = [west: number, south: number, east: number, north: number];

/** A place in the plane, for a message. */
export const formatPoint = (x: number, y: number): string =>
  `(${formatNumber(x, 7)}, ${formatNumber(y, 7)})`;

export const pointAt = (points: ArrayLike<number>, n: number): Point => [
  points[2 * n],
  points[2 * n + 1],
];

/** A flat copy of some points, which must all be finite. */
export function flatPoints(input: PointsInput): Float64Array {
  if (typeof input?.length !== "number") throw new InputError("must be a list of points [x, y].");
  const paired = typeof input[0] === "object";
  if (!paired && input.length % 2 !== 0)
    throw new InputError(`has ${input.length} coordinates, but each point needs an x and a y.`);
  const flat = new Float64Array(paired ? 2 * input.length : input.length);
  for (let n = 0; n < flat.length; n++) {
    const value = paired ? (input[n >> 1] as number[])?.[n & 1] : (input[n] as number);
    if (!Number.isFinite(value))
      throw new InputError(`has ${value} for the ${"xy"[n & 1]} of point ${n >> 1}.`, {
        hint: "Coordinates must be finite numbers.",
      });
    flat[n] = value;
  }
  return flat;
}

export function boxOf(points: ArrayLike<number>): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let n = 0; n < points.length; n++) {
    box[n & 1] = Math.min(box[n & 1], points[n]);
    box[2 + (n & 1)] = Math.max(box[2 + (n & 1)], points[n]);
  }
  return box;
}

/** √(x² + y²), the same in every engine, and several times faster than `Math.hypot`. */
export const lengthOf = (x: number, y: number): number => Math.sqrt(x * x + y * y);

export const distanceFrom = (points: ArrayLike<number>, a: number, x: number, y: number): number =>
  lengthOf(points[2 * a] - x, points[2 * a + 1] - y);

export const distance = (points: ArrayLike<number>, a: number, b: number): number =>
  lengthOf(points[2 * b] - points[2 * a], points[2 * b + 1] - points[2 * a + 1]);

/** Twice the area of the triangle abc: positive if it runs counter-clockwise. */
export function cross(points: ArrayLike<number>, a: number, b: number, c: number): number {
  const x = points[2 * a];
  const y = points[2 * a + 1];
  return (
    (points[2 * b] - x) * (points[2 * c + 1] - y) - (points[2 * b + 1] - y) * (points[2 * c] - x)
  );
}

/** The angle [degrees] at b, from 0 to 360, on the left of the path a → b → c. */
export function angleAt(points: ArrayLike<number>, a: number, b: number, c: number): number {
  const [x, y] = pointAt(points, b);
  const dot =
    (points[2 * a] - x) * (points[2 * c] - x) + (points[2 * a + 1] - y) * (points[2 * c + 1] - y);
  const angle = (Math.atan2(cross(points, b, c, a), dot) * 180) / Math.PI;
  return angle < 0 ? angle + 360 : angle;
}

/** The area of the polygon through some of the points: positive if it runs counter-clockwise. */
export function signedArea(
  points: ArrayLike<number>,
  corners: ArrayLike<number>,
  start = 0,
  end = corners.length,
): number {
  let twice = 0;
  for (let k = start + 2; k < end; k++)
    twice += cross(points, corners[start], corners[k - 1], corners[k]);
  return twice / 2;
}

/** The centre of mass of the polygon through some of the points. */
export function centroid(points: ArrayLike<number>, corners: ArrayLike<number>): Point {
  const [x0, y0] = pointAt(points, corners[0]);
  let [x, y, total] = [0, 0, 0];
  for (let k = 2; k < corners.length; k++) {
    const weight = cross(points, corners[0], corners[k - 1], corners[k]);
    x += weight * (points[2 * corners[k - 1]] + points[2 * corners[k]] - 2 * x0);
    y += weight * (points[2 * corners[k - 1] + 1] + points[2 * corners[k] + 1] - 2 * y0);
    total += 3 * weight;
  }
  return [x0 + x / total, y0 + y / total];
}

/** The centre of the circle through a, b and c. */
export function circumcentre(points: ArrayLike<number>, a: number, b: number, c: number): Point {
  const x = points[2 * a];
  const y = points[2 * a + 1];
  const bx = points[2 * b] - x;
  const by = points[2 * b + 1] - y;
  const cx = points[2 * c] - x;
  const cy = points[2 * c + 1] - y;
  const b2 = bx * bx + by * by;
  const c2 = cx * cx + cy * cy;
  const scale = 0.5 / (bx * cy - by * cx);
  return [x + (cy * b2 - by * c2) * scale, y + (bx * c2 - cx * b2) * scale];
}

/** How far along the segment ab, from 0 to 1, its nearest point to (x, y) lies. */
export function shareAlong(points: ArrayLike<number>, a: number, b: number, x: number, y: number) {
  const dx = points[2 * b] - points[2 * a];
  const dy = points[2 * b + 1] - points[2 * a + 1];
  const along = (x - points[2 * a]) * dx + (y - points[2 * a + 1]) * dy;
  return along <= 0 ? 0 : Math.min(1, along / (dx * dx + dy * dy));
}

export function distanceToSegment(
  points: ArrayLike<number>,
  a: number,
  b: number,
  x: number,
  y: number,
): number {
  const share = shareAlong(points, a, b, x, y);
  return lengthOf(
    points[2 * a] - x + share * (points[2 * b] - points[2 * a]),
    points[2 * a + 1] - y + share * (points[2 * b + 1] - points[2 * a + 1]),
  );
}

/** Whether a ray from (x, y) to the east crosses the segment ab. */
export function rayCrosses(points: ArrayLike<number>, a: number, b: number, x: number, y: number) {
  const ay = points[2 * a + 1] - y;
  const by = points[2 * b + 1] - y;
  if (ay > 0 === by > 0) return false;
  return (points[2 * a] - x) * by > (points[2 * b] - x) * ay === by > ay;
}

/** Whether (x, y) is inside the polygon through some of the points. */
export function encloses(
  points: ArrayLike<number>,
  corners: ArrayLike<number>,
  x: number,
  y: number,
  start = 0,
  end = corners.length,
): boolean {
  let inside = false;
  for (let k = start, before = end - 1; k < end; before = k++)
    if (rayCrosses(points, corners[before], corners[k], x, y)) inside = !inside;
  return inside;
}

/** 0, 1, …, count − 1. */
export const indices = (count: number): Int32Array => new Int32Array(count).map((_, n) => n);
