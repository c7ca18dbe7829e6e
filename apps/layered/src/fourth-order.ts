// What the fourth-order Laplacian δ² − δ⁴/12 changes outside the solver. δ²ψ across a wall is zero on it.
import type { Grid } from "@rossby/core";
import { wrapColumn, wrapRow } from "@rossby/core/internal";

/** δ²f along x or y at every vertex of a layer. */
function secondDifference(grid: Grid, values: Float64Array, axis: "x" | "y"): Float64Array {
  const row = grid.nx + 1;
  const [di, dj, last] = axis === "x" ? [1, 0, grid.nx] : [0, 1, grid.ny];
  const walled = !grid.periodic?.includes(axis);
  const at = (i: number, j: number) => values[wrapRow(grid, j) * row + wrapColumn(grid, i)];
  return values.map((_, n) => {
    const [i, j] = [n % row, Math.floor(n / row)];
    if (walled && (di * i + dj * j) % last === 0) return 0;
    return at(i - di, j - dj) + at(i + di, j + dj) - 2 * at(i, j);
  });
}

/** The fourth-order ∇²ψ at the vertices of a layer. */
export function wideLaplacian(grid: Grid, psi: Float64Array): Float64Array {
  const [alongX, alongY] = (["x", "y"] as const).map((axis) => {
    const second = secondDifference(grid, psi, axis);
    return secondDifference(grid, second, axis).map((fourth, n) => second[n] - fourth / 12);
  });
  return alongX.map((value, n) => value / grid.dx ** 2 + alongY[n] / grid.dy ** 2);
}

/** Σ (δ²ψ)²/24h² over a layer [m²/s²], by which −½ Σ ψ ∇²ψ exceeds that of the five-point Laplacian. */
export function curvatureEnergy(grid: Grid, psi: Float64Array): number {
  const { nx, ny, dx, dy } = grid;
  const [alongX, alongY] = [secondDifference(grid, psi, "x"), secondDifference(grid, psi, "y")];
  let sum = 0;
  for (let j = 0; j < ny; j++) {
    for (let n = j * (nx + 1); n < j * (nx + 1) + nx; n++)
      sum += (alongX[n] / dx) ** 2 + (alongY[n] / dy) ** 2;
  }
  return sum / 24;
}
