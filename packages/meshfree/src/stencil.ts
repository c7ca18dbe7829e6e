// Derivatives by moving least squares: a polynomial is fitted to the values near a place, with the
// weights (1 − r/ρ)⁴, where ρ is the distance to the farthest of them (Beel, Kim, Jiang and Song 2019).
import { addTo, dot } from "@rossby/core/internal";

/** The weights that give the derivatives at one place from the values at some points. */
export interface Stencil {
  readonly points: Int32Array;
  /** Those of ∂ˣ∂ʸ, for x + y up to the degree. */
  weights(x: number, y: number): Float64Array;
}

export const termCount = (degree: number): number => ((degree + 1) * (degree + 2)) / 2;
const termOf = (x: number, y: number): number => termCount(x + y - 1) + y;

/** A term that the earlier ones leave less of than this is not told apart from them by the points. */
const INDEPENDENCE = 1e-7;

/** √w ξˣ ηʸ/(x! y!) at each point, for each term. */
function weightedTerms(
  roots: Float64Array,
  xi: Float64Array,
  eta: Float64Array,
  degree: number,
): Float64Array[] {
  const terms = [roots.slice()];
  for (let order = 1; order <= degree; order++) {
    for (let y = 0; y <= order; y++) {
      const [lower, along, power] =
        y === 0 ? [termOf(order - 1, 0), xi, order] : [termOf(order - y, y - 1), eta, y];
      const term = terms[lower].slice();
      for (let n = 0; n < term.length; n++) term[n] *= along[n] / power;
      terms.push(term);
    }
  }
  return terms;
}

/** Replaces the columns of A by the rows of its pseudo-inverse R⁻¹ Qᵀ, unless they are dependent. */
function invert(columns: Float64Array[]): boolean {
  const triangle = columns.map(() => new Float64Array(columns.length));
  for (const [j, column] of columns.entries()) {
    const length = Math.sqrt(dot(column, column));
    // Gram and Schmidt's process is as accurate as Householder's when it is done twice.
    for (let turn = 0; turn < 2 * j; turn++) {
      const overlap = dot(columns[turn % j], column);
      triangle[turn % j][j] += overlap;
      addTo(column, -overlap, columns[turn % j]);
    }
    const left = Math.sqrt(dot(column, column));
    if (!(left > INDEPENDENCE * length)) return false;
    triangle[j][j] = left;
    for (let n = 0; n < column.length; n++) column[n] /= left;
  }
  for (let i = columns.length - 1; i >= 0; i--) {
    const row = columns[i];
    for (let j = i + 1; j < columns.length; j++) addTo(row, -triangle[i][j], columns[j]);
    for (let n = 0; n < row.length; n++) row[n] /= triangle[i][i];
  }
  return true;
}

/** The stencil of some points at a place, or nothing if they do not determine a polynomial of the degree. */
export function fitStencil(
  coordinates: ArrayLike<number>,
  points: Int32Array,
  x: number,
  y: number,
  degree: number,
): Stencil | undefined {
  const [east, north] = [x, y].map((origin, axis) =>
    Float64Array.from(points, (point) => coordinates[2 * point + axis] - origin),
  );
  const distances = east.map((dx, n) => Math.sqrt(dx * dx + north[n] * north[n]));
  const radius = Math.max(...distances);
  const roots = distances.map((distance) =>
    distance > radius * (1 - 1e-9) ? 0 : (1 - distance / radius) ** 2,
  );
  const [xi, eta] = [east, north].map((offsets) => offsets.map((offset) => offset / radius));
  const rows = weightedTerms(roots, xi, eta, degree);
  if (!invert(rows)) return undefined;
  return {
    points,
    weights(inX, inY) {
      const scale = radius ** -(inX + inY);
      return rows[termOf(inX, inY)].map((value, n) => value * roots[n] * scale);
    },
  };
}
