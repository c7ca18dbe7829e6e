// Centred differences and interpolation on plain arrays. Arrays may hold several levels.
import { lagrangeWeights } from "../gauss/legendre.ts";

/** Evenly spaced points, edges included. Arrays have x varying fastest. */
export interface SquareLattice {
  readonly nx: number;
  readonly ny: number;
  readonly spacing: number;
}

/** The arrays of each level within one that holds them all. */
export const splitLevels = ({ nx, ny }: SquareLattice, values: Float64Array): Float64Array[] =>
  Array.from({ length: values.length / (nx * ny) }, (_, k) =>
    values.subarray(k * nx * ny, (k + 1) * nx * ny),
  );

/** The five-point ∇²a. On the edge it is copied from the next point inward. */
export function centredLaplacian(
  { nx, ny, spacing }: SquareLattice,
  out: Float64Array,
  a: Float64Array,
): Float64Array {
  const scale = 1 / spacing ** 2;
  for (let first = 0; first < a.length; first += nx * ny) {
    const last = first + (ny - 1) * nx;
    for (let row = first + nx; row < last; row += nx) {
      for (let n = row + 1; n < row + nx - 1; n++)
        out[n] = scale * (a[n - 1] + a[n + 1] + a[n - nx] + a[n + nx] - 4 * a[n]);
      out[row] = out[row + 1];
      out[row + nx - 1] = out[row + nx - 2];
    }
    out.copyWithin(first, first + nx, first + 2 * nx);
    out.copyWithin(last, last - nx, last);
  }
  return out;
}

/** J(a, b) = a_x b_y − a_y b_x. On the edge, the differences across it are one-sided. */
export function centredJacobian(
  { nx, ny, spacing }: SquareLattice,
  out: Float64Array,
  a: Float64Array,
  b: Float64Array,
): Float64Array {
  for (let row = 0; row < a.length / nx; row++) {
    const south = row % ny > 0 ? nx : 0;
    const north = row % ny < ny - 1 ? nx : 0;
    const scale = nx / ((south + north) * spacing * spacing);
    for (let i = 0, n = row * nx; i < nx; i++, n++) {
      const west = i > 0 ? 1 : 0;
      const east = i < nx - 1 ? 1 : 0;
      const cross =
        (a[n + east] - a[n - west]) * (b[n + north] - b[n - south]) -
        (a[n + north] - a[n - south]) * (b[n + east] - b[n - west]);
      out[n] = (scale * cross) / (west + east);
    }
  }
  return out;
}

/** The largest `factor` · |∇a| over the inner points, or NaN if a value is not finite. */
export function steepestSlope(
  { nx, ny, spacing }: SquareLattice,
  a: Float64Array,
  factor: Float64Array,
): number {
  let largest = 0;
  for (let first = 0; first < a.length; first += nx * ny) {
    for (let j = 1; j < ny - 1; j++) {
      for (let n = j * nx + 1, at = first + n; n < (j + 1) * nx - 1; n++, at++) {
        const squares = (a[at + 1] - a[at - 1]) ** 2 + (a[at + nx] - a[at - nx]) ** 2;
        largest = Math.max(largest, factor[n] ** 2 * squares);
      }
    }
  }
  return Math.sqrt(largest) / (2 * spacing);
}

/** Places this share of a spacing outside the grid count as on its edge. */
const SLACK = 1e-6;

/** Prepares bicubic interpolation of one level to a point [m], if that is on the grid. */
export function bicubicAt({ nx, ny, spacing }: SquareLattice, x: number, y: number) {
  const [i, j] = [x / spacing, y / spacing];
  if (!(i > -SLACK && i < nx - 1 + SLACK && j > -SLACK && j < ny - 1 + SLACK)) return undefined;
  const firstOf = (at: number, points: number) =>
    Math.min(Math.max(Math.floor(at) - 1, 0), points - 4);
  const [west, south] = [firstOf(i, nx), firstOf(j, ny)];
  const [across, up] = [i - west, j - south].map((at) => lagrangeWeights([0, 1, 2, 3], at));
  return (level: Float64Array): number => {
    let sum = 0;
    for (let row = 0; row < 4; row++)
      for (let k = 0; k < 4; k++) sum += up[row] * across[k] * level[(south + row) * nx + west + k];
    return sum;
  };
}
