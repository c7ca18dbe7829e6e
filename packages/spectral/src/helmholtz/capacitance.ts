// A coast inside the box is held at zero by point sources along it: the capacitance matrix
// method of Buzbee, Dorr, George and Golub (1971).
import { type Basin, type FieldSpace, type Grid, storeRowList } from "@rossby/core";
import { type CholeskyFactors, factorCholesky } from "@rossby/linalg";
import { fourierTransform } from "../fourier.ts";
import { STRIP_BYTES } from "./columns.ts";

/** A response that has decayed by this factor is far below round-off. */
const NEGLIGIBLE = { float64: 1e-19, float32: 1e-10 };

export interface CoastPoint {
  i: number;
  j: number;
}

/** The vertices off the box's edge that are not interior but have an interior neighbour, by rows. */
export function coastPoints(basin: Basin): CoastPoint[] {
  const { interior } = basin;
  const row = basin.grid.nx + 1;
  const points: CoastPoint[] = [];
  for (let j = 1; j < basin.grid.ny; j++) {
    for (let i = 1, at = j * row + 1; i < basin.grid.nx; i++, at++) {
      const touchesSea =
        interior[at - 1] | interior[at + 1] | interior[at - row] | interior[at + row];
      if (touchesSea > interior[at]) points.push({ i, j });
    }
  }
  return points;
}

/**
 * T(a, b) = ½ Σ_k cos(π k a / nx) g_k(b), as [b][a] for a ≤ nx and b ≤ ny. Here
 * g_k(b) = cosh((ny − b) μ) / (2 sinh μ sinh(ny μ)) is the response b rows from a unit source
 * in a column of period 2ny. It is left zero for b beyond `reach`.
 */
function periodicResponse({ nx, ny }: Grid, rates: Float64Array, reach: number): Float64Array {
  const transform = fourierTransform(2 * nx);
  const scale = rates.map((mu) => -1 / (8 * Math.sinh(mu) * Math.expm1(-2 * ny * mu)));
  const table = new Float64Array((nx + 1) * (ny + 2));
  const even = new Float64Array(4 * nx);
  const cosines = new Float64Array(4 * nx);
  // The transform of a real, even sequence is real, so two rows share one.
  for (let b = 0; b <= Math.min(ny, reach); b += 2) {
    even.fill(0);
    for (let part = 0; part < 2; part++) {
      const rows = Math.min(b + part, ny);
      // Shorter waves fade sooner.
      for (let k = 1; k < nx && rows * rates[k] <= reach * rates[1]; k++) {
        const response =
          scale[k] * (Math.exp(-rows * rates[k]) + Math.exp((rows - 2 * ny) * rates[k]));
        even[2 * k + part] = response;
        even[2 * (2 * nx - k) + part] = response;
      }
    }
    transform(even, cosines);
    for (let a = 0; a <= nx; a++) {
      table[b * (nx + 1) + a] = cosines[2 * a];
      table[(b + 1) * (nx + 1) + a] = cosines[2 * a + 1];
    }
  }
  return table;
}

/** Factors each mode's responses between coast points, found from a source and its three images. */
export function factorCapacitance(
  { workspace, grid }: FieldSpace,
  points: CoastPoint[],
  rates: Float64Array[],
): CholeskyFactors {
  const { nx, ny } = grid;
  // The rows over which a response fades. The longest wave does so most slowly.
  const reaches = rates.map((mode) => -Math.log(NEGLIGIBLE[workspace.precision]) / mode[1]);
  const firstInRow: number[] = [];
  for (const [n, { j }] of points.entries()) while (firstInRow.length <= j) firstInRow.push(n);
  let latest: { mode: number; table: Float64Array } | undefined;
  return factorCholesky(workspace, {
    size: points.length,
    count: rates.length,
    firstColumn: (row, mode) => firstInRow[Math.max(Math.ceil(points[row].j - reaches[mode]), 0)],
    fillRow(out, row, first, mode) {
      if (latest?.mode !== mode)
        latest = { mode, table: periodicResponse(grid, rates[mode], reaches[mode]) };
      const { table } = latest;
      const p = points[row];
      for (let column = first; column <= row; column++) {
        const r = points[column];
        const directX = Math.abs(p.i - r.i);
        const imageX = nx - Math.abs(nx - p.i - r.i);
        const directY = (nx + 1) * (p.j - r.j);
        const imageY = (nx + 1) * (ny - Math.abs(ny - p.j - r.j));
        out[column] =
          table[directY + directX] -
          table[directY + imageX] -
          table[imageY + directX] +
          table[imageY + imageX];
      }
    },
  });
}

/** The tables with which the kernels read the solution at the coast and put sources there. */
export function storeCoast(
  { workspace, grid, layers }: FieldSpace,
  points: CoastPoint[],
  strips: number,
) {
  const { nx, ny } = grid;
  const width = STRIP_BYTES / workspace.realBytes;
  const columns = [...new Set(points.map(({ i }) => i))];
  const sineRow = new Map(columns.map((i, row) => [i, row]));
  const period = Float64Array.from({ length: 2 * nx }, (_, n) => Math.sin((Math.PI * n) / nx));
  const sines = workspace.reals(strips * columns.length * width);
  columns.forEach((i, row) => {
    for (let k = 0; k < nx; k++) {
      const strip = Math.floor(k / width);
      sines.values[(strip * columns.length + row) * width + (k % width)] =
        period[(k * i) % (2 * nx)];
    }
  });

  let next = 0;
  const coast = storeRowList(workspace, ny, (j, add) => {
    for (; points[next]?.j === j; next++) add(sineRow.get(points[next].i) ?? 0, next);
  });
  const coastParts = workspace.doubles(layers * strips * points.length);
  return { coast, coastCount: points.length, coastParts, sines, sineRows: columns.length };
}
