// A coast inside the box is held at zero by point sources along it: the capacitance matrix
// method of Buzbee, Dorr, George and Golub (1971).
import type { FieldSpace, Grid } from "@rossby/core";
import { storeRowList } from "@rossby/core/internal";
import { type CholeskyFactors, factorCholesky } from "@rossby/linalg/internal";
import { fourierTransform } from "../fourier.ts";
import { STRIP_BYTES } from "./columns.ts";
import { firstWave, periodOf, waveValues } from "./waves.ts";

/** A response that has decayed by this factor is below round-off. */
const NEGLIGIBLE = { float64: 1e-16, float32: 1e-8 };

export interface CoastPoint {
  i: number;
  j: number;
}

/** The vertices off the box's walls that are not interior but have an interior neighbour, by rows. */
export function coastPoints({ basin, grid, shores }: FieldSpace): CoastPoint[] {
  const offWalls = ({ i, j }: CoastPoint) =>
    j > 0 && j < grid.ny && (grid.periodic || (i > 0 && i < grid.nx));
  const touchesSea = ({ i, j }: CoastPoint) =>
    basin.isInterior(i + 1, j) ||
    basin.isInterior(i - 1, j) ||
    basin.isInterior(i, j + 1) ||
    basin.isInterior(i, j - 1);
  return shores.all
    .flatMap(({ vertices }) => vertices.filter((vertex) => offWalls(vertex) && touchesSea(vertex)))
    .sort((a, b) => a.j - b.j || a.i - b.i);
}

/**
 * g(b) = (cosh((ny − b) μ) − 1) / (2 sinh μ sinh(ny μ)): the response b rows from a unit source in
 * a column of period 2ny, less a constant that the source's image cancels.
 */
function columnResponse(mu: number, ny: number): (b: number) => number {
  if (mu === 0) return (b) => (ny - b) ** 2 / (4 * ny);
  const scale = -1 / (2 * Math.sinh(mu) * Math.expm1(-2 * ny * mu));
  return (b) => scale * Math.exp(-b * mu) * Math.expm1((b - ny) * mu) ** 2;
}

/**
 * Sets T(a, b) = Σ_k cos(2π k a / period) g_k(b) over a period of k, as [b][a] for a ≤ nx and b ≤ ny.
 * It is left zero for b beyond `reach`.
 */
function setResponse(table: Float64Array, grid: Grid, rates: Float64Array, reach: number): void {
  const { nx, ny } = grid;
  const [period, first] = [periodOf(grid), firstWave(grid)];
  const transform = fourierTransform(period);
  const responses = Array.from(rates, (mu) => columnResponse(mu, ny));
  table.fill(0);
  const even = new Float64Array(2 * period);
  const cosines = new Float64Array(2 * period + 2);
  // The transform of a real, even sequence is real, so two rows share one.
  for (let b = 0; b <= Math.min(ny, reach); b += 2) {
    even.fill(0);
    for (let part = 0; part < 2; part++) {
      const rows = Math.min(b + part, ny);
      // Shorter waves fade sooner.
      for (let k = first; k < nx && 2 * k <= period; k++) {
        if (rows * rates[k] > reach * rates[first]) break;
        even[2 * k + part] = responses[k](rows);
        even[2 * ((period - k) % period) + part] = even[2 * k + part];
      }
    }
    transform(even, cosines);
    for (let a = 0; a <= nx; a++) {
      table[b * (nx + 1) + a] = cosines[2 * a];
      table[(b + 1) * (nx + 1) + a] = cosines[2 * a + 1];
    }
  }
}

/** Factors each mode's responses between coast points, found from a source and its images in the walls. */
export function factorCapacitance(
  { workspace, grid }: FieldSpace,
  points: CoastPoint[],
  rates: Float64Array[],
): CholeskyFactors {
  const { nx, ny, periodic } = grid;
  // The rows over which a response fades. The longest wave does so most slowly.
  const reaches = rates.map(
    (mode) => -Math.log(NEGLIGIBLE[workspace.precision]) / mode[firstWave(grid)],
  );
  const firstInRow: number[] = [];
  for (const [n, { j }] of points.entries()) while (firstInRow.length <= j) firstInRow.push(n);
  const table = new Float64Array((nx + 1) * (ny + 2));
  return factorCholesky(workspace, {
    size: points.length,
    count: rates.length,
    firstColumn: (row, mode) => firstInRow[Math.max(Math.ceil(points[row].j - reaches[mode]), 0)],
    fillRow(out, row, first, mode) {
      if (row === 0) setResponse(table, grid, rates[mode], reaches[mode]);
      const p = points[row];
      for (let column = first; column <= row; column++) {
        const r = points[column];
        const directX = Math.abs(p.i - r.i);
        const imageX = nx - Math.abs(nx - p.i - r.i);
        const directY = (nx + 1) * (p.j - r.j);
        const imageY = (nx + 1) * (ny - Math.abs(ny - p.j - r.j));
        const direct = table[directY + directX] - table[imageY + directX];
        out[column] = periodic
          ? direct
          : (direct - table[directY + imageX] + table[imageY + imageX]) / 4;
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
  const waveRow = new Map(columns.map((i, row) => [i, row]));
  const waveAt = waveValues(grid);
  const waves = workspace.reals(strips * columns.length * width);
  columns.forEach((i, row) => {
    for (let k = 0; k < nx; k++) {
      const strip = Math.floor(k / width);
      waves.values[(strip * columns.length + row) * width + (k % width)] = waveAt(k, i);
    }
  });

  let next = 0;
  const coast = storeRowList(workspace, ny, (j, add) => {
    for (; points[next]?.j === j; next++) add(waveRow.get(points[next].i) ?? 0, next);
  });
  const coastParts = workspace.doubles(layers * strips * points.length);
  return { coast, coastCount: points.length, coastParts, waves, waveRows: columns.length };
}
