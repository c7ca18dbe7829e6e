// After the transform in x, each wavenumber k of a mode obeys
//   2 cosh(μ) u[j] − u[j−1] − u[j+1] = r[j],  4 sinh²(μ/2) = dy² (λ + 4 sin²(π k / period) / dx²).
// Working from μ keeps the digits that 2 cosh(μ) loses for long waves.
import type { Grid, Workspace } from "@rossby/core";
import { kernels } from "../kernels.generated.ts";
import { firstWave, periodOf } from "./waves.ts";

/** Bytes in one row of a strip of wavenumbers. */
export const STRIP_BYTES = 128;

/** μ for each wavenumber below nx. */
export function decayRates(grid: Grid, lambda: number): Float64Array {
  return Float64Array.from({ length: grid.nx }, (_, k) => {
    const wavenumber = (2 * Math.sin((Math.PI * k) / periodOf(grid))) / grid.dx;
    return 2 * Math.asinh((grid.dy / 2) * Math.sqrt(lambda + wavenumber * wavenumber));
  });
}

/** c[j] = sinh(j μ) / sinh((j + 1) μ) */
function pivot(mu: number, j: number): number {
  if (mu === 0) return j / (j + 1);
  return (Math.exp(-mu) * Math.expm1(-2 * j * mu)) / Math.expm1(-2 * (j + 1) * mu);
}

/** The pivots of one strip, until they reach their limit. */
function storeStrip(workspace: Workspace, grid: Grid, rates: Float64Array, first: number): number {
  const width = STRIP_BYTES / workspace.realBytes;
  const [begin, end] = [Math.max(first, firstWave(grid)), Math.min(first + width, grid.nx)];
  const slowest = Math.min(rates[begin], rates[end - 1]);
  const count = Math.min(grid.ny - 1, Math.ceil(-Math.log(Number.EPSILON / 4) / (2 * slowest)));
  const rows = workspace.reals(count * width);
  for (let k = begin; k < end; k++) {
    for (let j = 1; j <= count; j++) rows.values[(j - 1) * width + k - first] = pivot(rates[k], j);
  }
  return workspace.load(kernels).record("Pivots", { rows, count }).address;
}

/** Stores the pivots of each mode and strip, and returns the address of their table. */
export function storePivots(
  workspace: Workspace,
  grid: Grid,
  rates: Float64Array[],
  strips: number,
): number {
  const width = STRIP_BYTES / workspace.realBytes;
  const records = rates.flatMap((mode) =>
    Array.from({ length: strips }, (_, strip) => storeStrip(workspace, grid, mode, strip * width)),
  );
  return workspace.integers(records).address;
}
