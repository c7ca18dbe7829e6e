// After a sine transform in x, each wavenumber k of a mode obeys
//   2 cosh(μ) u[j] − u[j−1] − u[j+1] = r[j],  4 sinh²(μ/2) = dy² (λ + 4 sin²(π k / 2nx) / dx²).
// Working from μ keeps the digits that 2 cosh(μ) loses for long waves.
import type { Grid, Workspace } from "@rossby/core";
import { kernels } from "../kernels.generated.ts";

/** Bytes in one row of a strip of wavenumbers. */
export const STRIP_BYTES = 256;

/** μ for each wavenumber below nx. */
export function decayRates({ nx, dx, dy }: Grid, lambda: number): Float64Array {
  return Float64Array.from({ length: nx }, (_, k) => {
    const wavenumber = (2 * Math.sin((Math.PI * k) / (2 * nx))) / dx;
    return 2 * Math.asinh((dy / 2) * Math.sqrt(lambda + wavenumber * wavenumber));
  });
}

/** The pivots c[j] = sinh(j μ) / sinh((j + 1) μ) of one strip, until they reach their limit. */
function storeStrip(workspace: Workspace, rates: Float64Array, first: number, ny: number): number {
  const width = STRIP_BYTES / workspace.realBytes;
  const slowest = rates[Math.max(first, 1)];
  const count = Math.min(ny - 1, Math.ceil(-Math.log(Number.EPSILON / 4) / (2 * slowest)));
  const rows = workspace.reals(count * width);
  for (let k = Math.max(first, 1); k < Math.min(first + width, rates.length); k++) {
    const mu = rates[k];
    for (let j = 1; j <= count; j++) {
      const pivot = (Math.exp(-mu) * Math.expm1(-2 * j * mu)) / Math.expm1(-2 * (j + 1) * mu);
      rows.values[(j - 1) * width + k - first] = pivot;
    }
  }
  return workspace.load(kernels).record("Pivots", { rows, count }).address;
}

/** Stores the pivots of each mode and strip, and returns the address of their table. */
export function storePivots(
  workspace: Workspace,
  rates: Float64Array[],
  strips: number,
  ny: number,
): number {
  const width = STRIP_BYTES / workspace.realBytes;
  const records = rates.flatMap((mode) =>
    Array.from({ length: strips }, (_, strip) => storeStrip(workspace, mode, strip * width, ny)),
  );
  return workspace.integers(records).address;
}
